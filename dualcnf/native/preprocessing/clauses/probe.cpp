// Failed literals and probing (Freeman, 1995; Le Berre, 2001).
//
// A literal that propagates to a conflict is false. One that both values of a variable imply is
// true, and one that follows the variable equals it. All these are implied clauses, so there is
// nothing to undo; universal reduction and substitution make the most of them.
#include "preprocessing/clauses/propagator.hpp"

namespace dualcnf::preprocess {

void probe(Formula& formula) {
  Propagator propagator(formula);
  std::vector<Var> implied_by(2 * size_t{formula.variables.size()}, kNone);
  std::vector<bool> replaced(formula.variables.size());  // it equals an earlier variable
  const auto is_open = [&](Lit lit) {
    return !propagator.holds(lit) && !propagator.holds(negated(lit));
  };
  for (Var var = 0; var < formula.variables.size() && formula.spend(1); ++var) {
    const Lit positive = make_lit(var);
    if (replaced[var] || !is_open(positive) || !formula.count(positive)) continue;
    const size_t known = propagator.trail().size();
    Lits units;
    for (Lit lit : both_literals(var)) {
      const bool failed = !propagator.assume(lit);
      if (failed) units.assign(1, negated(lit));
      for (size_t at = known + 1; at < propagator.trail().size() && !failed; ++at) {
        const Lit other = propagator.trail()[at];
        if (lit == positive) {
          implied_by[other] = var;
        } else if (implied_by[other] == var) {
          units.push_back(other);
        } else if (implied_by[negated(other)] == var && !replaced[var_of(other)]) {
          replaced[var_of(other)] = true;
          formula.add({positive, other});
          formula.add({lit, negated(other)});
        }
      }
      propagator.backtrack(known);
      if (failed) break;
    }
    for (Lit unit : units) {
      formula.add({unit});
      if (propagator.holds(negated(unit)) || (is_open(unit) && !propagator.assume(unit)))
        return formula.add({});
    }
  }
}

}  // namespace dualcnf::preprocess
