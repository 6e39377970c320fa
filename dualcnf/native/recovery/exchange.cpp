// A move is checked before it is made. Only ranks change on the way, and a failure restores them.
#include "recovery/exchange.hpp"

namespace dualcnf {

bool Exchange::attempt(CandidateId id, int64_t tolerance) {
  ++steps_;
  if (selection_.chosen[candidates_.variable(id)] == id) return false;
  if (!collect_clashes(id, candidates_.weight(id) + tolerance)) return false;
  if (!rank_above_inputs(id)) return false;
  for (CandidateId loser : evicted_) selection_.remove(candidates_, candidates_.variable(loser));
  selection_.add(candidates_, candidates_.variable(id), id);
  return true;
}

// Leaves the variables of the clashing definitions marked with the current stamp.
bool Exchange::collect_clashes(CandidateId id, int64_t allowance) {
  evicted_.clear();
  stamp_ += 2;
  const auto evict = [&](Var var) {
    if (var == kNone || seen_[var] == stamp_ || selection_.chosen[var] == kNone) return true;
    seen_[var] = stamp_;
    evicted_.push_back(selection_.chosen[var]);
    return (allowance -= candidates_.weight(evicted_.back())) >= 0;
  };
  if (!evict(candidates_.variable(id))) return false;
  for (ClauseId clause : candidates_.clauses(id)) {
    ++steps_;
    if (!evict(selection_.owner[clause])) return false;
  }
  return allowance >= 0;
}

// Ranks the output above its inputs, then pushes its users up in turn. Having to push an input
// means a cycle. A search that grows too long counts as one too, which is always safe.
bool Exchange::rank_above_inputs(CandidateId id) {
  constexpr uint64_t kLongestSearch = 2000;
  const Var output = candidates_.variable(id);
  const uint32_t kEvicted = stamp_, kInput = stamp_ + 1;
  Array<uint32_t>& rank = selection_.rank;

  assert(selection_.chosen[output] == kNone || seen_[output] == kEvicted);

  uint32_t lowest = 1;
  for (ClauseId clause : candidates_.clauses(id)) {
    steps_ += matrix_.clauses[clause].size();
    for (Lit lit : matrix_.clauses[clause]) {
      const Var input = var_of(lit);
      if (input == output || !matrix_.innermost(input, clause)) continue;
      if (selection_.chosen[input] == kNone || seen_[input] == kEvicted) continue;
      seen_[input] = kInput;
      lowest = std::max(lowest, rank[input] + 1);
    }
  }

  const uint64_t limit = steps_ + kLongestSearch + candidates_.weight(id) * 4;
  raised_.assign(1, {output, rank[output]});
  rank[output] = lowest;
  bool acyclic = true;
  for (size_t i = 0; acyclic && i < raised_.size(); ++i) {
    const Var var = raised_[i].first;
    for (Lit lit : both_literals(var)) {
      steps_ += matrix_.occurrences[lit].size();
      for (ClauseId clause : matrix_.occurrences[lit]) {
        const Var user = selection_.owner[clause];
        if (user == kNone || user == var || seen_[user] == kEvicted) continue;
        if (rank[user] > rank[var] || !matrix_.innermost(var, clause)) continue;
        acyclic &= seen_[user] != kInput && steps_ < limit;
        raised_.emplace_back(user, rank[user]);
        rank[user] = rank[var] + 1;
      }
    }
  }
  if (acyclic) return true;
  for (auto undo = raised_.rbegin(); undo != raised_.rend(); ++undo)
    rank[undo->first] = undo->second;
  return false;
}

}  // namespace dualcnf
