// Equivalent literals, as in Bloqqer (Biere, Lonsing and Seidl, 2011).
//
// Two binary clauses can say that an existential equals a literal earlier in the prefix. Its player
// knows that literal and has to copy it, so the variable is replaced, and the undo record copies
// it.
#include "preprocessing/clauses/formula.hpp"

namespace dualcnf::preprocess {

void substitute(Formula& formula) {
  // By literal: the last variable that it was seen to imply.
  std::vector<Var> marks(2 * size_t{formula.variables.size()}, kNone);
  for (Var var = formula.variables.size(); var-- > 0;) {
    const Lit positive = make_lit(var), negative = negated(positive);
    if (formula.universal(positive) || formula.is_kept(positive)) continue;
    if (!formula.spend((formula.count(positive) + formula.count(negative)) / 2)) return;
    // Clauses are sorted, so the variable is last exactly where the other is further out.
    const auto other = [&](Id id) {
      return formula[id].size() == 2 && var_of(formula[id][1]) == var ? formula[id][0] : kNone;
    };
    for (Id id : formula.occurrences(positive)) {
      if (other(id) != kNone) marks[negated(other(id))] = var;
    }
    Lit equal = kNone;
    for (Id id : formula.occurrences(negative)) {
      if (other(id) != kNone && marks[other(id)] == var) equal = other(id);
    }
    for (Lit lit : {positive, negative}) {
      if (equal == kNone) break;
      assert(var_of(equal) < var);
      const Lit image = equal ^ is_negative(lit), opposite = negated(image);
      formula.rules.repair(lit, {&opposite, 1});
      for (Id id : std::vector(formula.occurrences(lit))) {
        Lits lits = formula[id];
        std::replace(lits.begin(), lits.end(), lit, image);
        formula.spend(4 * lits.size());
        formula.remove(id);
        formula.add(std::move(lits));
      }
    }
  }
}

}  // namespace dualcnf::preprocess
