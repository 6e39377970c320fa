// Counts by level make a reduction cost only what it removes.
#include "engines/qdpllp/resolvent.hpp"

#include <utility>

namespace dualcnf::qdpllp {

void Resolvent::start(Player player, Span<Lit> lits) {
  for (Lit lit : met_) present_[lit] = false;
  for (Lit lit : met_) at_level_[problem_.level[var_of(lit)]] = 0;
  for (uint32_t depth : depths_) at_depth_[depth] = 0;
  met_.clear();
  depths_.clear();
  for (; filled_ >= 0; --filled_) clear(filled_);
  innermost_ = -1;
  player_ = player;
  merge(lits, kNone);
}

void Resolvent::resolve(Lit primary, Span<Lit> reason) {
  drop(primary);
  merge(reason, negated(primary));
}

void Resolvent::drop(Lit primary) {
  assert(has(primary) && trail_.owner(primary) == player_);
  present_[primary] = kGone;
  --at_level_[problem_.level[var_of(primary)]];
  --at_depth_[trail_.entry(primary).depth];
}

// Two signs of a secondary can meet here only if it was open when the pivot was implied, and so is
// inside the pivot. That is the rule of long-distance resolution.
void Resolvent::merge(Span<Lit> lits, Lit skipped) {
  for (Lit lit : lits) {
    if (has(lit) || lit == skipped || trail_.is_refuted(lit)) continue;
    const bool returns = std::exchange(present_[lit], kPresent) == kGone;
    const int level = problem_.level[var_of(lit)];
    if (trail_.owner(lit) == player_) {
      assert(trail_.is_false(lit));
      const uint32_t depth = trail_.entry(lit).depth;
      if (!returns) met_.push_back(lit);
      ++at_level_[level];
      if (at_depth_[depth]++ == 0) depths_.push_back(depth);
      innermost_ = std::max(innermost_, level);
    } else {
      assert(!has(negated(lit)) || skipped == kNone || problem_.outside(skipped, lit));
      secondaries_[level].push_back(lit);
      filled_ = std::max(filled_, level);
    }
  }
  reduce();
}

void Resolvent::reduce() {
  while (innermost_ >= 0 && at_level_[innermost_] == 0) --innermost_;
  if (empty()) return;
  for (; filled_ > innermost_; --filled_) clear(filled_);
}

void Resolvent::clear(Level level) {
  for (Lit lit : secondaries_[level]) present_[lit] = false;
  secondaries_[level].clear();
}

}  // namespace dualcnf::qdpllp
