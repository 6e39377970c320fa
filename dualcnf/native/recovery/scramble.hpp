// A control for recovery: the same clause lengths and literal counts, and no structure.
#pragma once

#include "core/flat.hpp"

namespace dualcnf {

// Literals trade places at random, each within its block, so a clause keeps its quantifiers too.
Ints scramble(IntSpan prefix, IntSpan clauses, uint64_t seed);

}  // namespace dualcnf
