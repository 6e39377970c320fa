#include "search/cover.hpp"

#include <utility>

namespace dualcnf::search {

Cover::Cover(const Problem& problem, const Trail& trail)
    : problem_(problem),
      trail_(trail),
      first_(2 * size_t{problem.size()}, kNone),
      next_(problem.residual.size(), kNone),
      witness_(problem.residual.size(), kNone),
      occurs_(2 * size_t{problem.size()}),
      kept_(2 * size_t{problem.size()}) {
  for (Lit lit : problem.residual.values()) occurs_[lit] = true;
  for (uint32_t clause = 0; clause < problem.residual.size(); ++clause) orphans_.push_back(clause);
}

// Free are literals that are true for good, in the cube anyway, or bound to be reduced. Then come
// other existentials, then universals; among those, the earlier on the trail the better.
uint64_t Cover::price(Lit lit) const {
  const Trail::Entry& entry = trail_.entry(lit);
  if (entry.depth == 0) return 0;
  const bool universal = trail_.owner(lit) == kForall;
  const Level level = problem_.level[var_of(lit)];
  if (!universal && level > problem_.last_input[kForall]) return 1;
  if (kept_[lit]) return 2;
  return uint64_t{1u + universal} << 60 | entry.position;
}

Lit Cover::cheapest(uint32_t clause, uint64_t below) {
  Lit best = kNone;
  steps_ += 1 + problem_.residual[clause].size() / 8;
  for (Lit lit : problem_.residual[clause]) {
    if (!trail_.is_true(lit)) continue;
    const uint64_t cost = price(lit);
    if (cost >= below) continue;
    best = lit;
    below = cost;
    if (cost <= 1) break;
  }
  return best;
}

void Cover::attach(uint32_t clause, Lit lit) {
  witness_[clause] = lit;
  next_[clause] = first_[lit];
  first_[lit] = clause;
}

bool Cover::complete() {
  for (; !orphans_.empty(); orphans_.pop_back()) {
    for (uint32_t& clause = orphans_.back(); clause != kNone;) {
      const Lit lit = cheapest(clause, UINT64_MAX);
      if (lit == kNone) return false;
      attach(std::exchange(clause, next_[clause]), lit);
    }
  }
  return true;
}

// Hands the literal's clauses to cheaper ones. The clause that cannot go stays first in the list,
// so the next attempt is likely to fail at once.
bool Cover::release(Lit lit) {
  const uint64_t cost = price(lit);
  for (uint32_t& clause = first_[lit]; clause != kNone;) {
    const Lit other = cheapest(clause, cost);
    if (other == kNone) return false;
    attach(std::exchange(clause, next_[clause]), other);
  }
  return true;
}

const std::vector<Lit>& Cover::gather() {
  candidates_.clear();
  cube_.clear();
  for (uint32_t position = trail_.size(); position-- > trail_.end_of(0);) {
    if (occurs_[trail_[position]]) candidates_.push_back(trail_[position]);
  }
  steps_ += trail_.size() / 8;
  // The dearest first: a clause only ever moves to a literal that is kept or still to come.
  const auto dear = [&](Lit lit) { return price(lit) > 1; };
  const auto cheap = std::stable_partition(candidates_.begin(), candidates_.end(), dear);
  std::stable_partition(candidates_.begin(), cheap, [&](Lit lit) { return trail_.owner(lit); });
  for (Lit lit : candidates_) {
    if (first_[lit] == kNone || (dear(lit) && release(lit))) continue;
    kept_[lit] = true;
    cube_.push_back(negated(lit));
  }
  for (Lit lit : cube_) kept_[negated(lit)] = false;
  return cube_;
}

}  // namespace dualcnf::search
