// Recursive minimisation (Sörensson and Biere): a primary goes if resolving it away adds nothing.
// A secondary of its reason must be present already, unmerged, or far enough in to be reduced.
#include "engines/qdpllp/analysis.hpp"

namespace dualcnf::qdpllp {

void Analysis::minimise(Database& database, Lit asserted) {
  dropped_.clear();
  for (Lit lit : resolvent_.met()) {
    if (lit != asserted && resolvent_.has(lit) && implied(database, lit, 0))
      dropped_.push_back(lit);
  }
  for (Lit lit : dropped_) resolvent_.drop(lit);
  resolvent_.reduce();
  if (justify_ && !dropped_.empty()) {
    std::vector<Lit>& pivots = learned_.pivots;
    const size_t first = pivots.size();
    for (Lit lit : judged_) {
      if (verdicts_[var_of(lit)] == Verdict::kImplied) pivots.push_back(lit);
    }
    std::sort(pivots.begin() + first, pivots.end(),
              [&](Lit a, Lit b) { return trail_.entry(a).position > trail_.entry(b).position; });
  }
  for (Lit lit : judged_) verdicts_[var_of(lit)] = Verdict::kUnknown;
  judged_.clear();
}

bool Analysis::implied(Database& database, Lit primary, uint32_t recursion) {
  constexpr uint32_t kDeepest = 200;
  Verdict& verdict = verdicts_[var_of(primary)];
  if (verdict != Verdict::kUnknown) return verdict == Verdict::kImplied;
  const Trail::Entry& entry = trail_.entry(primary);
  if (entry.reason == kNone || recursion > kDeepest) return false;
  if (resolvent_.primaries_at_depth(entry.depth) == 0) return false;

  const auto harmless = [&](Lit lit) {
    if (lit == negated(primary) || trail_.is_refuted(lit)) return true;
    if (trail_.owner(lit) == trail_.owner(primary)) {
      return resolvent_.has(lit) || implied(database, lit, recursion + 1);
    }
    if (resolvent_.has(lit)) return problem_.outside(primary, lit) || !resolvent_.has(negated(lit));
    return int(problem_.level[var_of(lit)]) > resolvent_.innermost();
  };
  const Span<Lit> reason = database[entry.reason].lits();
  ++steps_;
  const bool result = std::all_of(reason.begin(), reason.end(), harmless);
  verdict = result ? Verdict::kImplied : Verdict::kNeeded;
  judged_.push_back(primary);
  return result;
}

}  // namespace dualcnf::qdpllp
