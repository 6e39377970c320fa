// Shorter cubes for a gate of a few inputs: each is widened to a prime implicant (Quine, 1952).
//
// A cube says where the twin must not have one value. A literal may go if the cubes with that value
// cover the larger set already. So they forbid the same assignments, and propagate sooner.
#pragma once

#include "core/flat.hpp"

namespace dualcnf {

// The gate's cubes are `cubes` from `start` on, and each has the twin. Repeats are dropped.
void shorten_to_primes(Ints& cubes, size_t start, int32_t twin);

}  // namespace dualcnf
