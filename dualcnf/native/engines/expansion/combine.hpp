// Herbrand functions from a ∀Exp+Res refutation, by the Equiv, Diff and Comb circuits of
// Schlaipfer, Slivovsky, Weissenbacher and Zuleger (2020).
//
// Each step gets a partial strategy, which wins unless the play satisfies a literal of the step and
// agrees with its annotation. An axiom plays its assignment, and a resolution follows a parent
// whose pivot literal cannot be that literal. The empty clause leaves no exception. Each resolution
// costs a few gates per universal.
#pragma once

#include <optional>

#include "checking/strategy.hpp"

namespace dualcnf {

// `steps` has a row for each step, the last being empty:
//   an axiom      1, then the universals that its assignment makes true
//   a resolution  2, the rows (from 1) in which the pivot is negative and positive, the pivot's
//                 existential, then the universals that its annotation makes true
// With a DCNF, the prefix is that of its dual, and the result speaks of its input's variables.
Strategy combine(IntSpan prefix, IntSpan steps, const std::optional<DcnfView>& dcnf);

}  // namespace dualcnf
