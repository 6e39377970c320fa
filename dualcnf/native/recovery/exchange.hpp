// One move of local search: put a candidate into a selection, and evict what clashes with it.
#pragma once

#include "recovery/selection.hpp"

namespace dualcnf {

class Exchange {
 public:
  Exchange(const Matrix& matrix, const Candidates& candidates, Selection& selection)
      : matrix_(matrix),
        candidates_(candidates),
        selection_(selection),
        seen_(matrix.variables.size(), 0) {}

  // Makes the move unless it loses more than `tolerance` clauses or may close a cycle.
  bool attempt(CandidateId id, int64_t tolerance);

  // The definitions that the last successful move threw out.
  const std::vector<CandidateId>& evicted() const { return evicted_; }
  // Work done so far, in clauses and literals visited.
  uint64_t steps() const { return steps_; }

 private:
  bool collect_clashes(CandidateId id, int64_t allowance);
  bool rank_above_inputs(CandidateId id);

  const Matrix& matrix_;
  const Candidates& candidates_;
  Selection& selection_;
  std::vector<CandidateId> evicted_;
  std::vector<std::pair<Var, uint32_t>> raised_;  // with their former ranks
  Array<uint32_t> seen_;
  uint32_t stamp_ = 0;
  uint64_t steps_ = 0;
};

}  // namespace dualcnf
