// Universal expansion (Biere, 2004): ∀u ∃Y. φ is ∃Y Y'. φ[u = 0] ∧ φ[u = 1, Y'].
//
// Only the existentials that clauses connect with u need a copy: the others can answer both values
// alike. Nothing is recorded, so a move or function for u is lost.
#pragma once

#include "core/flat.hpp"

namespace dualcnf::preprocess {

struct Expanded {
  Ints prefix;   // without the expanded universals, and with the copies
  Ints clauses;  // both halves
};

// Expands the cheapest universal of the innermost universal block, and others as long as they copy
// nothing twice. The prefix must end with that block and an existential one, and the clauses be
// universally reduced. Throws std::overflow_error if numbers run out.
Expanded expand(IntSpan prefix, IntSpan clauses);

}  // namespace dualcnf::preprocess
