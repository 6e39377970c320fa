// Why each residual clause was not recovered, in the terms of whoever wrote the formula.
//
// It looks at the clauses as they were given, since universal reduction destroys a gate that stands
// too early. This only explains: nothing that is solved or written rests on it.
#pragma once

#include "core/definitions.hpp"

namespace dualcnf {

// recovery/diagnosis.py has the words, in this order.
enum Cause : int32_t {
  kRecovered,
  kLacksClause,    // a gate, but for one clause
  kTooEarly,       // a whole gate, whose variable stands before one of its inputs
  kUniversalGate,  // a whole gate of a universal
  kCycle,          // a whole gate, all of it residual
  kTaken,          // a whole gate, of which I-definitions have some clauses
  kSecondGate,     // a whole gate of a variable that has another
  kUnit,
  kExclusion,    // two negative literals
  kImplication,  // any other two
  kConstraint,
  kCardinality,  // part of a recognised constraint
  kCauses,
};

struct Diagnosis {
  Ints places;  // by given clause: its normal form's, or -1 if it was dropped
  Ints causes;  // by given clause
  // Rows: a cause, a GateKind, the gate's variable, its number of clauses, their places among the
  // given ones from 1, and the literals of the one that it lacks.
  Ints misses;
  std::vector<size_t> counts;  // of residual clauses, by cause
};

// `formula` is the normal form of `given`. `one_sided` is by definition. `members` says by
// clause whether a cardinality constraint has it, and may be empty.
Diagnosis diagnose(const DefinedCnf& formula, IntSpan one_sided, IntSpan members, IntSpan given);

}  // namespace dualcnf
