// Universal expansion (Biere): ∀u ∃Y. φ is ∃Y Y'. φ[u = 0] ∧ φ[u = 1, Y'], where only the
// existentials that clauses connect with u need a copy.
#pragma once

#include "core/flat.hpp"

namespace dualcnf::preprocess {

struct Expanded {
  Ints prefix, clauses;
};

// Expands the cheapest universal of the innermost universal block, and others as long as they copy
// nothing twice. The prefix must end with that block and an existential one, and the clauses be
// universally reduced. Throws std::overflow_error if numbers run out.
Expanded expand(IntSpan prefix, IntSpan clauses);

}  // namespace dualcnf::preprocess
