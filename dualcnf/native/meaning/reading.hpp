// The definitions, read in the way that shows words best. Each still holds, so a word that is
// confirmed on them holds in the formula.
//
// A constant counts as an input, so that the first step of an unrolling looks like the others. A
// table is read by its shorter clauses. And with `turn`, a parity, which recovery may read from any
// side, gives the variable that other gates read least beside the rest.
#pragma once

#include "core/definitions.hpp"

namespace dualcnf {

struct Reading {
  Ints owners, outputs;  // as in a `DefinedCnf`
  bool is_turned = false;
};

Reading read_for_words(const DefinedCnf& formula, const Variables& variables, bool turn);

}  // namespace dualcnf
