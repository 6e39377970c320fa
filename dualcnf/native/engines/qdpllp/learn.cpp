// What follows a conflict or a solution: learning, the jump back, restarts and forgetting. Only
// what was learned is ever forgotten, so the seeds always evaluate every twin.
#include "engines/qdpllp/solver.hpp"

namespace dualcnf::qdpllp {
namespace {

// 1 1 2 1 1 2 4 …, from index 1 (Luby, Sinclair and Zuckerman).
uint64_t luby(uint64_t index) {
  while (index & (index + 1)) index -= (uint64_t{1} << (63 - __builtin_clzll(index))) - 1;
  return (index + 1) / 2;
}

}  // namespace

void Solver::learn(Player loser, Span<Lit> conflict, uint32_t conflict_id) {
  const Learned& learned = analysis_.run(loser, databases_[loser], conflict, next_id_);
  for (Lit lit : analysis_.resolvent().met()) order_.bump(var_of(lit));
  if (learned.too_early != kNone) {
    assert(order_.is_free() && problem_.outside(learned.obstacle, learned.too_early));
    ++statistics_.dependencies;
    order_.add_dependency(var_of(learned.too_early), var_of(learned.obstacle));
    return backtrack(trail_.entry(learned.too_early).depth - 1, loser);
  }
  if (log_) log_->derive(next_id_, loser, conflict_id, conflict, learned.pivots);
  ++statistics_.losses[loser];
  statistics_.literals[loser] += learned.lits.size();
  if (learned.lits.empty()) {
    value_ = loser == kForall;
    return;
  }
  assert(trail_.owner(learned.lits[0]) == loser && learned.depth < trail_.depth());
  for (Lit lit : learned.lits) {
    if (trail_.owner(lit) != loser) order_.bump(var_of(lit));
  }
  order_.decay();
  const bool outplayed = cofactors_ && is_universal(cofactors_->level()) == loser;
  if (outplayed) cofactors_->observe(trail_);
  backtrack(learned.depth, loser);
  const uint32_t id = next_id_++;
  trail_.assign(learned.lits[0], databases_[loser].add(learned.lits, id, learned.glue, id));
  maintain(loser);
  if (outplayed && problem_.level[var_of(learned.lits[0])] <= cofactors_->level())
    refute_move(loser);
}

void Solver::refute_move(Player loser) {
  if (!cofactors_->has_new_move() || patience_ * cofactors_->steps() > kCofactorShare * steps())
    return;
  if (32 * cofactors_->wires() > kMostLearnedWords) return;  // they are never forgotten
  ++statistics_.cofactors;
  const Table<Lit> constraints = cofactors_->refute_move(problem_);
  backtrack(0, loser);
  trail_.grow(problem_);
  analysis_.grow();
  order_.grow();
  for (Database& database : databases_) database.grow();
  load(loser, constraints);
}

void Solver::backtrack(uint32_t depth, Player loser) {
  order_.backtrack(depth);
  trail_.backtrack(depth, [&](Lit lit) {
    // Only the values of the player who failed are worth keeping (thesis 4.4).
    order_.unassigned(lit, save_phases_ && trail_.owner(lit) == loser);
  });
  residual_.backtrack();
  for (Database& database : databases_) database.backtrack();
}

void Solver::maintain(Player loser) {
  const uint64_t losses = statistics_.losses[kExists] + statistics_.losses[kForall];
  if (losses >= next_restart_) {
    next_restart_ = losses + wait(kRestartUnit) * luby(++statistics_.restarts);
    backtrack(0, loser);
    if (learn_dependencies_ && steps() >= next_switch_) switch_order();
  }
  Database& database = databases_[loser];
  if (database.learned() > capacities_[loser] || database.learned_words() > kMostLearnedWords) {
    ++statistics_.reductions;
    if (database.learned() > capacities_[loser]) capacities_[loser] += wait(kCapacityStep);
    database.reduce();
  }
}

// While one player does nearly all the losing, the prefix's order only stands in its way. Even then
// the two orders take turns, each a quarter longer than all that went before.
void Solver::switch_order() {
  const auto [fewer, more] = std::minmax(statistics_.losses[kExists], statistics_.losses[kForall]);
  const bool free = !order_.is_free() && more >= patience_ * kOneSided * fewer;
  if (free != order_.is_free()) order_.set_free(free);
  next_switch_ = steps() + steps() / 4;
}

}  // namespace dualcnf::qdpllp
