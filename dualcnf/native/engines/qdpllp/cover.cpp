// Each clause counts its true literals, and a literal goes if no clause has it alone.
#include "engines/qdpllp/cover.hpp"

#include <tuple>

namespace dualcnf::qdpllp {

Cover::Cover(const Problem& problem, const Trail& trail, const Residual& residual)
    : problem_(problem),
      trail_(trail),
      residual_(residual),
      witnesses_(problem.residual.size()),
      listed_(2 * size_t{problem.size()}) {}

// False if the clause costs nothing, as a variable that is played last satisfies it.
bool Cover::count_witnesses(Residual::Closure closure) {
  if (closure.blocked || residual_.is_last(closure.lit)) return false;
  const Span<Lit> lits = problem_.residual[closure.clause];
  steps_ += 1 + lits.size() / 4;
  const auto free = [&](Lit lit) {
    return trail_.is_true(lit) && residual_.is_last(lit) && !residual_.may_flip(lit);
  };
  if (std::any_of(lits.begin(), lits.end(), free)) return false;
  for (Lit lit : lits) {
    if (!trail_.is_true(lit) || residual_.is_last(lit)) continue;
    if (trail_.is_excused(lit) && trail_.owner(lit) == kForall) continue;
    ++witnesses_[closure.clause];
    if (!listed_[lit]) candidates_.push_back(lit);
    listed_[lit] = true;
  }
  assert(witnesses_[closure.clause] > 0);
  return true;
}

// If it is not, its clauses no longer count on it.
bool Cover::is_needed(Lit lit) {
  const Span<uint32_t> clauses = residual_.occurrences(lit);
  steps_ += 1 + clauses.size() / 4;
  const auto alone = [&](uint32_t clause) { return witnesses_[clause] == 1; };
  if (std::any_of(clauses.begin(), clauses.end(), alone)) return true;
  for (uint32_t clause : clauses) witnesses_[clause] -= witnesses_[clause] > 0;
  return false;
}

const std::vector<Lit>& Cover::gather(size_t first) {
  assert(residual_.solved());
  const std::vector<Residual::Closure>& closures = residual_.closures();
  steps_ += (closures.size() - first) / 8;
  for (size_t at = first; at < closures.size(); ++at) {
    if (count_witnesses(closures[at])) counted_.push_back(closures[at].clause);
  }
  // The dearest go first: universals, then existentials that no reduction will take, and among
  // equals the latest. What is true for good costs nothing.
  const auto price = [&](Lit lit) {
    const bool stays = problem_.level[var_of(lit)] <= problem_.last_input[kForall];
    return std::tuple(trail_.entry(lit).depth > 0, trail_.owner(lit), stays || trail_.owner(lit),
                      trail_.entry(lit).position);
  };
  std::sort(candidates_.begin(), candidates_.end(),
            [&](Lit a, Lit b) { return price(a) > price(b); });
  cube_.clear();
  for (Lit lit : candidates_) {
    listed_[lit] = false;
    if (is_needed(lit)) cube_.push_back(negated(lit));
  }
  for (uint32_t clause : counted_) witnesses_[clause] = 0;
  counted_.clear();
  candidates_.clear();
  return cube_;
}

}  // namespace dualcnf::qdpllp
