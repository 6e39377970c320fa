// Checks a QRAT refutation (Heule, Seidl and Biere, 2014), and so DRAT too, from its first line on.
//
// A clause may be added if it follows by unit propagation, or if its first literal is existential
// and each resolvent on that does, with only the partner's literals that stand no further in. A
// line `u` drops its first literal, a universal, if no existential of the clause stands inside it,
// or by the same test on the rest. A line `d` deletes, which cannot make a true formula false. A
// new variable is existential, and stands just inside the others of its first clause.
//
// A proof that `satisfies` is the dual: it may add anything, deletes only what it could add by that
// test, and must leave no clause.
#pragma once

#include <string>
#include <string_view>

#include "core/flat.hpp"

namespace dualcnf {

// The first bad line and why; no cause if the proof holds. Throws SyntaxError.
std::pair<int64_t, std::string> check_qrat(IntSpan prefix, IntSpan clauses, std::string_view text,
                                           bool satisfies);

}  // namespace dualcnf
