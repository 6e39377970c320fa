// Blocked literal elimination (Heule, Seidl and Biere, 2015).
//
// A universal literal is blocked in a clause if each resolvent on it is a tautology over a variable
// no further in. It can go: where the clause's other outer literals are false, those tautologies
// satisfy every clause with its negation, so the universal player loses nothing by making it false.
// The undo record holds just that.
#include "preprocessing/clauses/formula.hpp"

namespace dualcnf::preprocess {

void unblock_literals(Formula& formula) {
  std::vector<uint8_t> marks(2 * size_t{formula.variables.size()});
  for (Lit lit = marks.size(); lit-- > 0;) {
    if (!formula.universal(lit) || formula.is_kept(lit) ||
        formula.count(negated(lit)) > kMostPartners)
      continue;
    const auto clashes = [&](Lit other) {
      return other != negated(lit) && marks[negated(other)] &&
             formula.level(other) <= formula.level(lit);
    };
    const auto tautology = [&](Id partner) {
      formula.spend(1 + formula[partner].size() / 2);
      return std::any_of(formula[partner].begin(), formula[partner].end(), clashes);
    };
    for (Id id : std::vector(formula.occurrences(lit))) {
      if (!formula.spend(formula[id].size())) return;
      for (Lit own : formula[id]) marks[own] = true;
      const std::vector<Id>& partners = formula.occurrences(negated(lit));
      const bool blocked = std::all_of(partners.begin(), partners.end(), tautology);
      for (Lit own : formula[id]) marks[own] = false;
      if (!blocked) continue;
      formula.rules.repair(negated(lit), formula[id]);
      formula.strengthen(id, lit);
    }
  }
}

}  // namespace dualcnf::preprocess
