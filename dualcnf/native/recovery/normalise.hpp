// Normalisation: drops repeated literals, tautologies, trailing universals and repeated clauses, in
// that order. Everything else keeps its place.
//
// A universal trails if no existential of its clause is further in. Its player moves last there and
// can always make it false, so dropping it keeps the value (universal reduction, thesis 2.1.2).
// That fails for a tautology, which is why those go first. A repeated or complementary literal that
// reached a seed cube would give wrong answers, so all recovery starts here.
#pragma once

#include "core/flat.hpp"

namespace dualcnf {

Ints normalise(IntSpan prefix, IntSpan clauses);
// The clauses that it would take trailing universals from, each sorted, with no literal twice.
Ints unreduced(IntSpan prefix, IntSpan clauses);

}  // namespace dualcnf
