// x = a, from (x ∨ ¬a) and (¬x ∨ a).
#include "recovery/finder.hpp"

namespace dualcnf {
namespace {

void find(const Neighbourhood& around, Proposals& proposals) {
  for (const Rest& rest : around.positive().binary) {
    const ClauseId gate[] = {rest.clause, around.negative().find(negated(rest.first))};
    if (gate[1] != kNone) proposals.propose(around.positive().lit, {gate, 2});
  }
}

const Registration registration({"equivalence", "gates", Ambiguity::kEquivalence, find});

}  // namespace
}  // namespace dualcnf
