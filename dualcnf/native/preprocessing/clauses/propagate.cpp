// Units and pure literals (Cadoli, Giovanardi and Schaerf, 1998).
//
// A unit is existential, since clauses are reduced, and its player loses unless it is true. A pure
// literal can only help the existential player, who makes it true; the universal one makes it
// false.
#include "preprocessing/clauses/formula.hpp"

namespace dualcnf::preprocess {
namespace {

// Makes the literal true.
void assign(Formula& formula, Lit lit) {
  assert(!formula.universal(lit) || formula.count(lit) == 0);
  const Lit opposite = negated(lit);
  formula.is_kept(lit) ? formula.fixed.push_back(lit) : formula.rules.repair(lit, {});
  formula.spend(formula.count(lit) + 8 * formula.count(opposite));
  for (Id id : formula.occurrences(lit)) formula.remove(id);
  for (Id id : std::vector(formula.occurrences(opposite))) formula.strengthen(id, opposite);
  assert(formula.count(lit) == 0 && formula.count(opposite) == 0);
}

}  // namespace

void propagate(Formula& formula) {
  const auto drain = [&] {
    while (!formula.units.empty() && formula.spend(1)) {
      const Lit unit = formula.units.back();
      formula.units.pop_back();
      assert(!formula.universal(unit));
      if (formula.count(unit) > 0) assign(formula, unit);
    }
  };
  drain();
  for (Lit lit = 2 * formula.variables.size(); lit-- > 0 && formula.spend(0);) {
    if (formula.count(lit) == 0 || formula.count(negated(lit)) > 0 || formula.is_kept(lit))
      continue;
    assign(formula, lit ^ formula.universal(lit));
    drain();
  }
}

}  // namespace dualcnf::preprocess
