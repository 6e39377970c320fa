// Pure literals (Cadoli, Giovanardi and Schaerf), judged so that they are sound beside any cubes.
//
// A pure literal is only a well-chosen move that is made early. What is learned is still derived by
// resolution alone, so a wrong guess could cost time but never the answer. Analysis could not
// resolve on it, so it is kept out of its owner's constraints: see Trail::assign_pure.
#include "engines/qdpllp/residual.hpp"

#include "engines/qdpllp/prune.hpp"
#include "recovery/matrix.hpp"

namespace dualcnf::qdpllp {

Residual::Residual(const Problem& problem, const Trail& trail, const Options& options)
    : problem_(problem),
      trail_(trail),
      pure_(options("search.pure")),
      occurrences_(index_occurrences(problem.residual, 2 * size_t{problem.size()})),
      kinds_(problem.size(), Kind::kWired),
      closed_(problem.residual.size()),
      open_(2 * size_t{problem.size()}),
      blocked_on_(open_.size()),
      obstacles_(occurrences_.values().size(), kNone),
      marks_(open_.size()),
      queued_(open_.size()) {
  const Level last = std::max(problem.last_input[kForall], problem.outermost);
  const bool blocks = options("search.blocked");
  for (Var var = 0; var < problem.size(); ++var) {
    if (problem.role[var] != Role::kInput) continue;
    kinds_[var] = problem.level[var] > last && blocks ? Kind::kLast : Kind::kLoose;
  }
  for (uint32_t clause = 0; clause < problem.heads.size(); ++clause) {
    if (problem.heads[clause] == kNone) continue;
    for (Lit lit : problem.constraints[kExists][clause]) kinds_[var_of(lit)] = Kind::kWired;
  }
  for (Lit lit = 0; lit < open_.size(); ++lit) {
    open_[lit] = occurrences_[lit].size();
    note_change(lit);
  }
  if (!options("search.prune") || problem.residual.size() < 2) return;
  const std::vector<bool> removed = find_blocked_clauses(problem);
  for (uint32_t clause = 0; clause < removed.size(); ++clause) {
    if (removed[clause] && problem.heads[clause] == kNone)
      close({problem.residual_index[clause], kNone, /*blocked=*/false});
  }
}

void Residual::update() {
  assert(ends_.size() + 1 >= trail_.depth());
  ends_.resize(trail_.depth(), closures_.size());
  for (; head_ < trail_.size(); ++head_) {
    const Lit lit = trail_[head_];
    if (lit >= open_.size() || open_[lit] == 0) continue;
    if (trail_.is_excused(lit) && trail_.owner(lit) == kForall) continue;  // no cube may rest on it
    steps_ += 1 + occurrences_[lit].size() / 8;
    for (uint32_t clause : occurrences_[lit]) {
      if (!closed_[clause]) close({clause, lit, /*blocked=*/false});
    }
  }
  while (!to_block_.empty()) {
    const Lit lit = to_block_.back();
    to_block_.pop_back();
    queued_[lit] = false;
    if (open_[lit] > 0 && trail_.is_open(var_of(lit))) block_on(lit);
  }
}

void Residual::close(Closure closure) {
  closed_[closure.clause] = true;
  closures_.push_back(closure);
  if (closure.blocked) ++blocked_on_[closure.lit];
  steps_ += 1 + problem_.residual[closure.clause].size() / 4;
  for (Lit lit : problem_.residual[closure.clause]) {
    assert(open_[lit] > 0);
    --open_[lit];
    if (trail_.is_open(var_of(lit))) note_change(lit);
  }
}

// The literal is in fewer open clauses than before.
void Residual::note_change(Lit lit) {
  const Kind kind = kinds_[var_of(lit)];
  if (kind == Kind::kLast) {
    if (open_[lit] > kMostPartners || queued_[negated(lit)]) return;
    queued_[negated(lit)] = true;
    to_block_.push_back(negated(lit));
  } else if (kind != Kind::kWired && pure_ && open_[lit] == 0) {
    to_test_.push_back(var_of(lit));
  }
}

Lit Residual::pure_literal(Var var) const {
  const bool positive = open_[make_lit(var)], negative = open_[make_lit(var, true)];
  if (positive == negative || !trail_.is_open(var)) return kNone;
  return make_lit(var, negative == (problem_.owner(var) == kExists));
}

bool Residual::has_pure() {
  while (!to_test_.empty() && pure_literal(to_test_.back()) == kNone) to_test_.pop_back();
  if (trail_.depth() == 0) {
    const auto impure = [&](Var var) { return pure_literal(var) == kNone; };
    to_test_.erase(std::remove_if(to_test_.begin(), to_test_.end(), impure), to_test_.end());
    root_pure_ = to_test_;
  }
  return !to_test_.empty();
}

Lit Residual::take_pure() { return has_pure() ? pure_literal(to_test_.back()) : kNone; }

void Residual::backtrack() {
  const uint32_t depth = trail_.depth();
  ends_.resize(std::max<size_t>(ends_.size(), depth + 1), closures_.size());
  for (; closures_.size() > ends_[depth]; closures_.pop_back()) {
    const auto [clause, closer, blocked] = closures_.back();
    closed_[clause] = false;
    blocked_on_[closer] -= blocked;
    for (Lit lit : problem_.residual[clause]) ++open_[lit];
  }
  ends_.resize(depth);
  head_ = std::min(head_, trail_.size());
  to_test_.clear();
  if (depth == 0) to_test_ = root_pure_;
}

}  // namespace dualcnf::qdpllp
