// Vivification (Piette, Hamadi and Saïs, 2008).
//
// The literals of a clause are made false one by one, and the other clauses propagate. What they
// then imply is a clause that may be shorter, or shows that this one is not needed. The clauses
// stay the same Boolean function, so there is nothing to undo. Inner literals go last, so that they
// are the ones to be dropped, and universal reduction can follow.
#include "preprocessing/clauses/propagator.hpp"

namespace dualcnf::preprocess {

void vivify(Formula& formula) {
  Propagator propagator(formula);
  for (Id id = formula.size(); id-- > 0 && formula.spend(1);) {
    if (formula[id].size() < 3) continue;  // probing and hidden literals see to the others
    propagator.ignore(id, true);
    Lits needed;  // the literals that were assumed false
    bool implied = false;
    for (Lit lit : formula[id]) {
      if (propagator.holds(negated(lit))) continue;
      implied = propagator.holds(lit);
      if (implied || !propagator.assume(negated(lit))) {
        needed = propagator.assumptions_behind(implied ? lit : kNone);
        for (Lit& each : needed) each = negated(each);
        if (implied) needed.push_back(lit);
        implied = true;
        break;
      }
      needed.push_back(lit);
    }
    propagator.backtrack(0);
    const bool shorter = needed.size() < formula[id].size(), goes = implied && !shorter;
    // A longer form stays implied, so the propagator may go on with it.
    propagator.ignore(id, goes);
    if (shorter || goes) formula.remove(id);
    if (shorter) formula.add(std::move(needed));
  }
}

}  // namespace dualcnf::preprocess
