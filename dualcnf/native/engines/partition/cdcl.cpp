// The loop, and what the caller may do between two calls.
#include "engines/partition/cdcl.hpp"

#include <algorithm>
#include <utility>

namespace dualcnf {
namespace {

constexpr uint64_t kFirstRestart = 100;                       // conflicts
constexpr double kFirstLearned = 500, kFirstLemmas = 10'000;  // before it forgets any

}  // namespace

Cdcl::Cdcl(Derivations& derivations, uint64_t& steps, double patience)
    : derivations_(derivations),
      steps_(steps),
      capacities_{std::max(1.0, patience * kFirstLearned), std::max(1.0, patience * kFirstLemmas)} {
}

Var Cdcl::add_variable(bool decided) {
  queue_.add(decided);
  watches_.resize(watches_.size() + 2);
  true_.resize(true_.size() + 2);
  phases_.push_back(true), seen_.push_back(false);
  assignments_.emplace_back();
  return assignments_.size() - 1;
}

void Cdcl::add(std::vector<Lit>& literals, Kind kind, Origin origin) {
  backtrack(1);
  is_fresh_ = false;
  size_t size = 0, open = 0;
  for (Lit literal : literals) {
    if (!is_open(literal) && depth(literal) == 0) {
      if (holds(literal)) return;
      continue;
    }
    literals[size++] = literal;
    if (!holds(negated(literal))) std::swap(literals[size - 1], literals[open++]);
  }
  literals.resize(size);
  if (size < 2) return add_unit(size ? literals[0] : kNone, origin);
  const Ref ref = attach(literals, kind, origin);
  if (open == 0) conflict_ = ref;
  if (open == 1 && is_open(literals[0])) assign(literals[0], ref);
}

// kNone stands for the empty clause.
void Cdcl::add_unit(Lit literal, Origin origin) {
  backtrack(0);
  literal == kNone ? void(is_refuted_ = true) : assign(literal, kNone);
  derivations_.use(units_origin_), derivations_.use(origin);
  units_origin_ = derivations_.finish();
}

// Returns false if that refutes the clauses.
bool Cdcl::propagate_units() {
  if (is_refuted_ || propagated_ == trail_.size()) return !is_refuted_;
  const size_t first = propagated_;
  const Ref conflict = propagate();
  derivations_.use(units_origin_);
  for (size_t at = first; at <= trail_.size(); ++at) {
    const Ref reason = at < trail_.size() ? assignments_[var_of(trail_[at])].reason : conflict;
    if (reason != kNone) derivations_.use(clause(reason).origin);
  }
  units_origin_ = derivations_.finish();
  is_refuted_ = conflict != kNone;
  return !is_refuted_;
}

void Cdcl::drop_assumptions() {
  backtrack(0);
  assumptions_.clear();
  is_fresh_ = true;
}

void Cdcl::assume(Lit literal) {
  assumptions_.push_back(literal);
  if (depth() == 0) return;
  assert(watches_[literal].empty());
  backtrack(1), assign(literal, kNone);
}

// Returns false, and leaves a core, if one of them is false by the clauses alone.
bool Cdcl::set_assumptions() {
  const bool is_consistent = propagate_units();
  core_.clear(), core_origin_ = units_origin_;
  if (!is_consistent) return false;
  if (is_full()) forget();
  starts_.push_back(trail_.size());
  steps_ += assumptions_.size() / 4;
  for (Lit literal : assumptions_) {
    if (holds(negated(literal))) return core_.push_back(literal), false;
    if (!holds(literal)) assign(literal, kNone);
  }
  return true;
}

std::optional<bool> Cdcl::solve(uint64_t end) {
  if (is_full()) backtrack(0);
  while (depth() > 0 || set_assumptions()) {
    Ref conflict = std::exchange(conflict_, kNone);
    if (conflict == kNone) conflict = propagate();
    if (conflict == kNone) {
      const Var var = queue_.first_unassigned([&](Var v) { return !is_open(make_lit(v)); });
      if (var == kNone) return conflicts_ = restart_ = 0, true;
      starts_.push_back(trail_.size());
      assign(make_lit(var, phases_[var]), kNone);
    } else if (depth() > 1) {
      learn(conflict);
      if (++conflicts_ > restart_ + kFirstRestart) backtrack(1), restart_ = conflicts_ * 1.1;
      if (steps_ >= end) return std::nullopt;
    } else {
      find_core(conflict);
      break;
    }
  }
  backtrack(0);
  conflicts_ = restart_ = 0;
  return false;
}

}  // namespace dualcnf
