// A rule's move lists only the inputs that are true, which in a game are few.
#include "engines/partition/partition.hpp"

#include "core/variables.hpp"

namespace dualcnf {

PartitionSearch::PartitionSearch(const Circuit& circuit, bool certifies, uint64_t seed,
                                 double patience, double least_gain)
    : Refinement(circuit, certifies, /*first=*/1),
      seed_(seed),
      patience_(patience),
      implicant_(play_, steps_),
      walk_(play_, steps_, seed, least_gain),
      derivations_(certifies) {
  start();
}

void PartitionSearch::enter() {
  if (turn_ > solvers_.size()) {
    solvers_.emplace_back(play_, turn_, Cdcl(derivations_, steps_, patience_), seed_);
    if (turn_ == play_.last()) solver().avoid({&wins_[!play_.owner(turn_)], 1});
  }
  solver().enter(turn_ == 1 ? assumed_ : Span<Edge>());
}

void PartitionSearch::assume(IntSpan literals) {
  assert(!certifies_);
  const Variables variables(play_.prefix());
  assumed_.clear();
  for (int32_t literal : literals) assumed_.push_back(variables.encode(literal) + 2);
  start();
}

std::optional<bool> PartitionSearch::move(uint64_t end) {
  const std::optional<bool> has_move = solver().move(end, cube_);
  origin_ = has_move == false ? solver().cube_origin() : Derivations::kGiven;
  steps_ += 10;
  return has_move;
}

void PartitionSearch::generalise(DecisionList& rules) {
  walk_.widen(cube_, turn_);
  implicant_.regress(cube_, turn_);
  solver().reward();
  if (!certifies_) return;
  std::vector<Edge> move;
  for (uint32_t node : play_.nodes(turn_)) {
    if (play_.gates().is_gate(node)) break;
    if (play_.holds(make_lit(node))) move.insert(move.end(), {make_lit(node), Gates::kTrue});
  }
  derivations_.use(origin_);
  origin_ = derivations_.finish(rules.size());
  rules.add({turn_, cube_, move});
}

size_t PartitionSearch::bytes() const {
  size_t sum = rules_[false].bytes() + rules_[true].bytes() + derivations_.bytes();
  for (const LayerSolver& each : solvers_) sum += each.bytes();
  return sum;
}

Strategy PartitionSearch::strategy() const {
  assert(certifies_);
  DecisionList needed;
  for (uint32_t rule : derivations_.rules(origin_)) needed.add(rules_[value_.value()][rule]);
  return needed.strategy(play_.gates(), play_.prefix(), value_.value(), DecisionList::kFalse);
}

}  // namespace dualcnf
