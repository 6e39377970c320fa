// Equivalences: x = a, from (x ∨ ¬a) and (¬x ∨ a). Each value of a satisfies one clause and lets
// the other force x. The same two clauses define a from x, so they are chosen late (thesis 7.2.4).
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
