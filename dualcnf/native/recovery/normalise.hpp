// Drops repeated literals, tautologies, trailing universals and repeated clauses, in that order.
// Everything else keeps its place. A repeated or complementary literal that reached a seed cube
// would give wrong answers, so all recovery starts here.
#pragma once

#include "core/flat.hpp"

namespace dualcnf {

Ints normalise(IntSpan prefix, IntSpan clauses);

}  // namespace dualcnf
