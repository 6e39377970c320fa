// Loading, and the main loop: propagate both sides, then cover the residual or move.
#include "engines/qdpllp/solver.hpp"

#include "core/interrupts.hpp"

namespace dualcnf::qdpllp {

Solver::Solver(Problem problem, const Options& options, int log, double patience)
    : problem_(std::move(problem)),
      trail_(problem_),
      databases_{{kExists, problem_, trail_}, {kForall, problem_, trail_}},
      analysis_(problem_, trail_, options("search.long_distance"), /*justify=*/log >= 0),
      residual_(problem_, trail_, options),
      cover_(problem_, trail_, residual_),
      order_(problem_, trail_, residual_, options),
      patience_(patience),
      learn_dependencies_(options("search.dependencies") && options("search.long_distance")),
      save_phases_(options("search.phases")),
      next_switch_(wait(kFirstSwitch)),
      next_restart_(wait(kRestartUnit)),
      capacities_{wait(kCapacity), wait(kCapacity)} {
  if (log >= 0) {
    log_.emplace(log, problem_, trail_, databases_);
    next_restart_ *= 5;  // an early restart can make a short proof and its strategy far larger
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
  InterruptPoll poll;
  for (uint32_t index = 0; index < given.size() && !value_; ++index) {
    poll.tick();
    lits.assign(given[index].begin(), given[index].end());
    const uint32_t id = next_id_++;
    if (cofactors_) {  // it comes late, and the propagation that would move its watches is over
      const auto is_true = [&](Lit lit) { return trail_.is_true(lit); };
      const auto is_false = [&](Lit lit) { return trail_.is_false(lit); };
      if (std::any_of(lits.begin(), lits.end(), is_true)) continue;
      lits.erase(std::remove_if(lits.begin(), lits.end(), is_false), lits.end());
    }
    // Innermost first, and reduced: then the first two are a valid pair of watches.
    std::sort(lits.begin(), lits.end(), [&](Lit a, Lit b) {
      return problem_.outside(b, a) || (!problem_.outside(a, b) && a > b);
    });
    lits.erase(lits.begin(), std::find_if(lits.begin(), lits.end(), primary));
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
  assert(trail_.is_open(var_of(lit)));
  ++statistics_.decisions;
  dont_care ? trail_.assign_dont_care(lit) : trail_.decide(lit);
}

uint64_t Solver::steps() const {
  return databases_[kExists].steps() + databases_[kForall].steps() + analysis_.steps() +
         residual_.steps() + cover_.steps() + order_.steps() + 4 * statistics_.decisions +
         (cofactors_ ? cofactors_->steps() : 0);
}

Ints Solver::winning_moves() const {
  assert(value_);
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

}  // namespace dualcnf::qdpllp
