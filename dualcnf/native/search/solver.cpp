#include "search/solver.hpp"

#include "core/pulse.hpp"

namespace dualcnf::search {
namespace {

// 1 1 2 1 1 2 4 …, from index 1 (Luby, Sinclair and Zuckerman).
uint64_t luby(uint64_t index) {
  while (index & (index + 1)) index -= (uint64_t{1} << (63 - __builtin_clzll(index))) - 1;
  return (index + 1) / 2;
}

}  // namespace

Solver::Solver(const DcnfView& dcnf, const Options& options, int log)
    : problem_(dcnf, options),
      trail_(problem_),
      databases_{{kExists, problem_, trail_}, {kForall, problem_, trail_}},
      analysis_(problem_, trail_, options),
      residual_(problem_, trail_, options),
      cover_(problem_, trail_, residual_),
      order_(problem_, trail_, residual_, options),
      restart_unit_(options("search.restart")),
      capacity_step_(options("search.capacity_step")),
      most_learned_words_(options("search.learned_mebibytes") * (1 << 18)),
      loser_phases_(options("search.loser_phases")),
      cofactor_share_(options("search.cofactor_share")),
      next_restart_(restart_unit_) {
  capacities_[kExists] = capacities_[kForall] = options("search.capacity");
  if (log >= 0) {
    log_.emplace(log, problem_, trail_, databases_);
    analysis_.justify();
    assert(!options("search.blocked") && !options("search.prune"));
  }
  for (Player player : {kExists, kForall}) {
    load(player, problem_.constraints[player]);
    databases_[player].seal();
  }
}

void Solver::learn_cofactors(const Circuit& circuit) {
  assert(!log_);
  if (cofactors_.emplace(circuit, problem_).level() == kNone) cofactors_.reset();
}

void Solver::load(Player player, const Table<Lit>& given) {
  assert(trail_.depth() == 0);
  const auto primary = [&](Lit lit) { return trail_.owner(lit) == player; };
  std::vector<Lit> lits;
  Pulse pulse;
  for (uint32_t index = 0; index < given.size() && !value_; ++index) {
    pulse.beat();
    lits.assign(given[index].begin(), given[index].end());
    // Only propagation that is still to come can see to a watch that is false already.
    if (cofactors_)
      lits.erase(
          std::remove_if(lits.begin(), lits.end(), [&](Lit lit) { return trail_.is_false(lit); }),
          lits.end());
    std::sort(lits.begin(), lits.end(), [&](Lit a, Lit b) {
      return problem_.outside(b, a) || (!problem_.outside(a, b) && a > b);
    });
    lits.erase(lits.begin(), std::find_if(lits.begin(), lits.end(), primary));
    const uint32_t id = next_id_++;
    const auto holds = [&](Lit lit) { return trail_.is_true(lit); };
    if (cofactors_ && std::any_of(given[index].begin(), given[index].end(), holds)) continue;
    if (lits.empty() || (lits.size() == 1 && trail_.is_false(lits[0]))) {
      learn(player, given[index], id);
      break;
    }
    const Ref ref = databases_[player].add(lits, id, 0, 0);
    if (lits.size() == 1 && !trail_.is_true(lits[0])) trail_.assign(lits[0], ref);
  }
}

std::optional<bool> Solver::run(uint64_t budget) {
  for (const uint64_t end = steps() + budget; !value_ && steps() < end;) step();
  return value_;
}

void Solver::step() {
  while (!databases_[kExists].settled() || !databases_[kForall].settled()) {
    for (Player player : {kExists, kForall}) {
      const Ref conflict = databases_[player].propagate();
      if (conflict == kNone) continue;
      Constraint& constraint = databases_[player][conflict];
      constraint.used = next_id_;
      return learn(player, constraint.lits(), constraint.id);
    }
  }
  residual_.update();
  statistics_.blocked_clauses = residual_.blocked();
  if (!residual_.solved()) {
    if (!residual_.has_pure()) return move();
    for (Lit lit; (lit = residual_.take_pure()) != kNone; ++statistics_.pure_literals)
      trail_.assign_pure(lit);
    return;
  }
  ++statistics_.covers;
  const std::vector<Lit>& cube = cover_.gather(log_ ? 0 : residual_.first_unsettled());
  const uint32_t id = next_id_++;
  if (log_) log_->add_cover(id, cube);
  learn(kForall, cube, id);
}

void Solver::move() {
  const auto [lit, dont_care] = order_.pick();
  if (lit == kNone) {  // a gate may need its inputs to have values, though any would do
    if (!order_.stop_skipping()) throw BrokenDcnf();
    return backtrack(0, kExists);
  }
  ++statistics_.decisions;
  dont_care ? trail_.assign_dont_care(lit) : trail_.decide(lit);
}

void Solver::learn(Player loser, Span<Lit> conflict, uint32_t conflict_id) {
  const Learned& learned = analysis_.run(loser, databases_[loser], conflict, next_id_);
  if (log_) log_->derive(next_id_, loser, conflict_id, conflict, learned.pivots);
  ++statistics_.losses[loser];
  statistics_.literals[loser] += learned.lits.size();
  if (learned.lits.empty()) {
    value_ = loser == kForall;
    return;
  }
  bump(learned);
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
  if (!cofactors_->has_new_move() || cofactors_->steps() > cofactor_share_ * steps()) return;
  if (32 * cofactors_->wires() > most_learned_words_) return;  // they are never forgotten
  ++statistics_.cofactors;
  const Table<Lit> constraints = cofactors_->refute_move(problem_);
  backtrack(0, loser);
  trail_.grow(problem_);
  analysis_.grow();
  order_.grow();
  for (Database& database : databases_) database.grow();
  load(loser, constraints);
}

void Solver::bump(const Learned& learned) {
  const Player loser = trail_.owner(learned.lits[0]);
  for (Lit lit : analysis_.resolvent().met()) order_.bump(var_of(lit));
  for (Lit lit : learned.lits) {
    if (trail_.owner(lit) != loser) order_.bump(var_of(lit));
  }
  order_.decay();
}

void Solver::backtrack(uint32_t depth, Player loser) {
  order_.backtrack(depth);
  trail_.backtrack(depth, [&](Lit lit) {
    // Only the values of the player who failed are worth keeping (thesis 4.4).
    order_.unassigned(lit, !loser_phases_ || trail_.owner(lit) == loser);
  });
  residual_.backtrack();
  for (Database& database : databases_) database.backtrack();
}

void Solver::maintain(Player loser) {
  const uint64_t losses = statistics_.losses[kExists] + statistics_.losses[kForall];
  if (restart_unit_ != 0 && losses >= next_restart_) {
    next_restart_ = losses + restart_unit_ * luby(++statistics_.restarts);
    backtrack(0, loser);
  }
  Database& database = databases_[loser];
  if (database.learned() > capacities_[loser] || database.learned_words() > most_learned_words_) {
    ++statistics_.reductions;
    if (database.learned() > capacities_[loser]) capacities_[loser] += capacity_step_;
    database.reduce();
  }
}

uint64_t Solver::steps() const {
  return databases_[kExists].steps() + databases_[kForall].steps() + analysis_.steps() +
         residual_.steps() + cover_.steps() + order_.steps() + 4 * statistics_.decisions +
         (cofactors_ ? cofactors_->steps() : 0);
}

Ints Solver::winning_moves() const {
  Ints moves;
  const auto play = [&](Lit lit) {
    const Var var = var_of(lit);
    if (problem_.level[var] != problem_.outermost || problem_.role[var] != Role::kInput) return;
    moves.push_back(problem_.decode(lit));
  };
  // What is true for good was left out of the last constraint.
  for (uint32_t position = 0; position < trail_.end_of(0); ++position) play(trail_[position]);
  for (Lit lit : analysis_.resolvent().outermost()) play(negated(lit));
  return moves;
}

}  // namespace dualcnf::search
