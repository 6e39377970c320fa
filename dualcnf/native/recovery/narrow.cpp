// Narrower views of a neighbourhood: without its guard, and without the clauses that no gate can
// have. Both take time in proportion to the centre's short clauses, however long the others are.
#include "core/truth_table.hpp"
#include "recovery/neighbourhood.hpp"

namespace dualcnf {
namespace {

constexpr size_t kLongest = 256;  // literals in a clause that is read once for each of them
constexpr int kDropRounds = 4;    // of dropping clauses; later ones drop few

bool has(const Matrix& matrix, ClauseId clause, Lit lit) {
  const Span<Lit> lits = matrix.clauses[clause];
  if (lits.size() <= 32) return std::find(lits.begin(), lits.end(), lit) != lits.end();
  return std::binary_search(matrix.occurrences[lit].begin(), matrix.occurrences[lit].end(), clause);
}

}  // namespace

// The guard is what every clause on the centre has, as `core/guard.hpp` demands.
void Neighbourhood::hide_guard(Var centre) {
  guard_.clear();
  const Span<ClauseId> sides[] = {matrix_.occurrences[make_lit(centre)],
                                  matrix_.occurrences[make_lit(centre, true)]};
  if (sides[0].empty() || sides[1].empty()) return;
  Span<Lit> start = matrix_.clauses[sides[0][0]];
  if (start.size() > matrix_.clauses[sides[1][0]].size()) start = matrix_.clauses[sides[1][0]];
  if (start.size() > kLongest) return;
  for (Lit lit : start) {
    const auto carries = [&](ClauseId clause) { return has(matrix_, clause, lit); };
    if (matrix_.occurrences[lit].size() >= sides[0].size() + sides[1].size() &&
        std::all_of(sides[1].begin(), sides[1].end(), carries) &&
        std::all_of(sides[0].begin(), sides[0].end(), carries)) {
      guard_.push_back(lit);
    }
  }
  if (guard_.empty()) return;
  std::sort(guard_.begin(), guard_.end());
  bare_ids_.clear();
  std::merge(sides[0].begin(), sides[0].end(), sides[1].begin(), sides[1].end(),
             std::back_inserter(bare_ids_));
  // A clause that is too long for a gate may keep its guard.
  const size_t longest = guard_.size() + std::max(bare_ids_.size(), kWidestTable + 1);
  const auto too_long = [&](ClauseId clause) { return matrix_.clauses[clause].size() > longest; };
  bare_ids_.erase(std::remove_if(bare_ids_.begin(), bare_ids_.end(), too_long), bare_ids_.end());
  bare_.clear();
  for (ClauseId clause : bare_ids_) {
    for (Lit lit : matrix_.clauses[clause]) {
      if (!std::binary_search(guard_.begin(), guard_.end(), lit)) bare_.push(lit);
    }
    bare_.end_row();
  }
}

Span<Lit> Neighbourhood::bare_literals(ClauseId clause) const {
  const auto at = std::lower_bound(bare_ids_.begin(), bare_ids_.end(), clause);
  const bool stripped = at != bare_ids_.end() && *at == clause;
  return stripped ? bare_[at - bare_ids_.begin()] : matrix_.clauses[clause];
}

bool Neighbourhood::move_under_guard(Var centre) {
  hide_guard(centre);
  if (guard_.empty()) return false;
  for (Lit lit : both_literals(centre)) gather(lit, matrix_.occurrences[lit]);
  return true;
}

// If a function depends on an input, flipping that input somewhere changes which side forces the
// centre. So the input stands in a clause of each side, with opposite signs.
bool Neighbourhood::drop_clauses_that_cannot_clash(Var centre) {
  static thread_local std::vector<Lit> marked;
  marked.clear();
  for (int side : {0, 1}) {
    for (ClauseId clause : visible_[side]) {
      for (Lit lit : literals(clause)) {
        if (signs_[lit] == 0) marked.push_back(lit);
        signs_[lit] |= 1 << side;
      }
    }
  }
  const auto clashes = [&](Lit lit) {
    const uint8_t own = signs_[lit], other = signs_[negated(lit)];
    return var_of(lit) == centre || (own & other >> 1) || (other & own >> 1);
  };
  const auto useless = [&](ClauseId clause) {
    const Span<Lit> lits = literals(clause);
    return !std::all_of(lits.begin(), lits.end(), clashes);
  };
  const size_t before = visible_[0].size() + visible_[1].size();
  for (std::vector<ClauseId>& side : visible_)
    side.erase(std::remove_if(side.begin(), side.end(), useless), side.end());
  for (Lit lit : marked) signs_[lit] = 0;
  return visible_[0].size() + visible_[1].size() < before;
}

bool Neighbourhood::move_to_clashing(Var centre) {
  hide_guard(centre);
  signs_.resize(2 * size_t{matrix_.variables.size()});
  size_t count = 0;
  for (Lit lit : both_literals(centre)) count += matrix_.occurrences[lit].size();
  const size_t longest = std::clamp(count, kWidestTable + 1, kLongest);
  for (Lit lit : both_literals(centre)) {
    std::vector<ClauseId>& visible = visible_[is_negative(lit)];
    visible.clear();
    for (ClauseId clause : matrix_.occurrences[lit]) {
      const size_t size = literals(clause).size();
      if (1 < size && size <= longest && matrix_.innermost(centre, clause))
        visible.push_back(clause);
    }
  }
  const auto unmatched = [&](ClauseId clause) { return !matched_[clause]; };
  const auto promising = [&] {
    return !visible_[0].empty() && !visible_[1].empty() &&
           (std::any_of(visible_[0].begin(), visible_[0].end(), unmatched) ||
            std::any_of(visible_[1].begin(), visible_[1].end(), unmatched));
  };
  for (int round = 0; round < kDropRounds && promising(); ++round) {
    if (!drop_clauses_that_cannot_clash(centre)) break;
  }
  if (!promising()) return false;
  for (Lit lit : both_literals(centre)) gather(lit, visible_[is_negative(lit)]);
  return true;
}

}  // namespace dualcnf
