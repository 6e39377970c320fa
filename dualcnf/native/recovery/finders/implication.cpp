// The I-definition of a literal x is the set of all clauses that contain it (thesis 7.2.3). They
// read γ → x, and every other clause is happier with x false, so x := γ loses nothing.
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
