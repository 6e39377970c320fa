// Cardinality constraints among the clauses that no gate has.
//
// Recognition only explains: the clauses stay where recovery put them, and no answer rests on it.
// Each finder opens with why its clauses imply the bound that it names.
#pragma once

#include "core/definitions.hpp"
#include "core/sat.hpp"

namespace dualcnf {

// core/report.py has the words, in this order.
enum CardinalityEncoding : int32_t {
  kPairwise,
  kSequential,
  kLadder,
  kCommander,
  kBinary,
  kCounter,
  kTotalizer,
  kNetwork,
  kEncodings,
};

struct Constraints {
  Ints heads;     // four each: the encoding, at least, at most, and whether that is proved
  Ints literals;  // three rows each: the inputs, the guard and the auxiliary variables
  Ints members;   // by clause: whether it is residual and part of some constraint
  std::vector<size_t> found, clauses;  // by encoding: constraints, and such clauses
};

// `one_sided` is by definition.
Constraints find_constraints(const DefinedCnf& formula, IntSpan one_sided, const NewSat& new_sat);

}  // namespace dualcnf
