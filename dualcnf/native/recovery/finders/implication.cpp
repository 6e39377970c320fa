// I-definitions (thesis 7.2.3): that of a literal x is the set of all clauses that contain it.
//
// They read γ → x, where γ says that one of them is false without x. Every other clause has ¬x or
// lacks the variable, so x := γ loses nothing. That holds only if no clause with x is left out.
#include "recovery/finder.hpp"

namespace dualcnf {
namespace {

void find(const Neighbourhood& around, Proposals& proposals) {
  for (const Side& side : around.sides()) {
    if (!side.clauses.empty()) proposals.propose(side.lit, side.clauses);
  }
}

const Registration registration({"implication", "implications", Ambiguity::kOneSided, find});

}  // namespace
}  // namespace dualcnf
