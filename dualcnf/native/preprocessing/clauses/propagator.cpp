#include "preprocessing/clauses/propagator.hpp"

namespace dualcnf::preprocess {

Propagator::Propagator(Formula& formula)
    : formula_(formula),
      starts_(1, 0),
      watches_(2 * size_t{formula.variables.size()}),
      true_(watches_.size()),
      ignored_(formula.size()),
      seen_(formula.variables.size()),
      reasons_(formula.variables.size()) {
  for (Id id = 0; id < formula.size(); ++id) {
    const Lits& lits = formula[id];
    lits_.insert(lits_.end(), lits.begin(), lits.end());
    starts_.push_back(lits_.size());
    for (size_t i = 0; i < 2 && lits.size() > 1; ++i) watches_[lits[i]].push_back({lits[!i], id});
  }
  formula.spend(2 * lits_.size());
}

bool Propagator::assume(Lit assumed) {
  const auto set = [&](Lit lit, Id reason) {
    assert(!true_[lit] && !true_[negated(lit)]);
    true_[lit] = true;
    reasons_[var_of(lit)] = reason;
    trail_.push_back(lit);
  };
  size_t head = trail_.size(), steps = 0;
  conflict_ = kNone;
  for (set(assumed, kNone); head < trail_.size() && conflict_ == kNone; ++head) {
    const Lit falsified = negated(trail_[head]);
    std::vector<Watch>& watches = watches_[falsified];
    steps += 2 + watches.size();
    size_t kept = 0;
    for (const Watch watch : watches) {
      watches[kept++] = watch;
      if (conflict_ != kNone || true_[watch.blocker] || ignored_[watch.id]) continue;
      Lit *const lits = &lits_[starts_[watch.id]], *const end = lits + clause(watch.id).size();
      const Lit other = lits[0] ^ lits[1] ^ falsified;
      if (true_[other]) continue;
      Lit* open = std::find_if(lits + 2, end, [&](Lit lit) { return !true_[negated(lit)]; });
      steps += open - lits;
      if (open != end) {
        lits[0] = other, lits[1] = *open, *open = falsified;
        watches_[lits[1]].push_back({other, watch.id});
        --kept;
      } else if (true_[negated(other)]) {
        conflict_ = watch.id;
      } else {
        set(other, watch.id);
      }
    }
    watches.resize(kept);
  }
  formula_.spend(steps);
  return conflict_ == kNone;
}

void Propagator::backtrack(size_t size) {
  for (; trail_.size() > size; trail_.pop_back()) true_[trail_.back()] = false;
}

Lits Propagator::assumptions_behind(Lit lit) {
  assert(lit == kNone ? conflict_ != kNone : holds(lit));
  for (Lit each : lit == kNone ? clause(conflict_) : Span(&lit, 1)) seen_[var_of(each)] = true;
  Lits assumptions;
  for (size_t at = trail_.size(); at-- > 0;) {
    const Var var = var_of(trail_[at]);
    if (!seen_[var]) continue;
    if (reasons_[var] == kNone) assumptions.push_back(trail_[at]);
    for (Lit each : reasons_[var] == kNone ? Span<Lit>() : clause(reasons_[var]))
      seen_[var_of(each)] = true;
    seen_[var] = false;
  }
  formula_.spend(trail_.size());
  return assumptions;
}

}  // namespace dualcnf::preprocess
