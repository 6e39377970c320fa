// One move of local search: put a candidate into a selection, and evict what clashes with it.
//
// The evicted are the variable's old definition and the owners of the candidate's clauses. The move
// is made only if the ranks can be raised to put every input first again, so the selection stays
// sound. This takes the place of the greedy choice of thesis 7.2.1, which never takes a gate back.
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

  const Matrix& matrix_;                          // the formula
  const Candidates& candidates_;                  // what may be put in
  Selection& selection_;                          // changed by successful moves only
  std::vector<CandidateId> evicted_;              // see evicted()
  std::vector<std::pair<Var, uint32_t>> raised_;  // in this move, with their former ranks
  Array<uint32_t> seen_;  // by variable: stamp_ if evicted in this move, stamp_ + 1 if an input
  uint32_t stamp_ = 0;    // rises with each move, which clears all marks at once
  uint64_t steps_ = 0;    // see steps()
};

}  // namespace dualcnf
