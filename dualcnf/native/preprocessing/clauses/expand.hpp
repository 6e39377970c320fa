// Universal expansion (Biere, 2004): ∀u ∃Y. φ is ∃Y Y'. φ[u = 0] ∧ φ[u = 1, Y'].
//
// Only the existentials that depend on u need a copy, and by the reflexive resolution-path scheme
// (Slivovsky and Szeider, 2016) the others can answer both values alike. A Skolem function picks
// the copy that u selects. Which half is false is a problem for a solver, so the Herbrand function
// of u is left to a fresh variable, its *choice*.
#pragma once

#include "preprocessing/undo/adapter.hpp"

namespace dualcnf::preprocess {

struct Expanded {
  Ints prefix;        // without the expanded universals, and with the copies
  Ints clauses;       // both halves
  Ints choices;       // one for each expanded universal, numbered after the copies
  Adapters adapters;  // back to the formula that was given
};

// Expands the cheapest universal of the innermost universal block, and others as long as they copy
// nothing twice. The prefix must end with that block and an existential one, and the clauses be
// universally reduced. Fresh variables are numbered from `last` + 1; throws std::overflow_error if
// numbers run out. No universal is expanded that is `kept`, or has a path to a kept existential.
Expanded expand(IntSpan prefix, IntSpan clauses, IntSpan kept, int32_t last);

}  // namespace dualcnf::preprocess
