// A depth-first walk towards the output. It only steers decisions, so it may err on either side.
#include "engines/qdpllp/relevance.hpp"

#include "recovery/matrix.hpp"

namespace dualcnf::qdpllp {

Relevance::Relevance(const Problem& problem, const Trail& trail, const Residual& residual)
    : problem_(problem),
      trail_(trail),
      residual_(residual),
      occurrences_(index_occurrences(problem.constraints[kExists], 2 * size_t{problem.size()})),
      memos_(2 * size_t{problem.size()}) {}

bool Relevance::search(Lit lit) {
  assert(lit < memos_.size());
  Memo& memo = memos_[lit];
  if (memo.depth < eras_.size() && eras_[memo.depth] == memo.era) return false;
  if (budget_ == 0) return true;
  --budget_;
  const Span<uint32_t> clauses = occurrences_[lit];
  for (size_t left = clauses.size(); left > 0; --left) {
    const uint32_t clause = clauses[memo.cursor];
    const Lit head = problem_.heads[clause];
    const Span<Lit> lits = problem_.constraints[kExists][clause];
    ++steps_;
    if (head != lit && (head != kNone || !residual_.is_closed(problem_.residual_index[clause])) &&
        std::none_of(lits.begin(), lits.end(), [&](Lit other) { return trail_.is_true(other); }) &&
        (head == kNone || trail_.is_false(head) || search(negated(head)))) {
      return true;
    }
    if (++memo.cursor == clauses.size()) memo.cursor = 0;
  }
  ++budget_;  // a dead end is remembered, so it is paid for once
  while (eras_.size() <= trail_.depth()) eras_.push_back(next_era_++);
  memo.depth = trail_.depth();
  memo.era = eras_[memo.depth];
  return false;
}

}  // namespace dualcnf::qdpllp
