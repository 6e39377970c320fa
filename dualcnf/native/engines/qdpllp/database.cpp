// Storage and forgetting. A reason on the trail is never forgotten, nor anything with no glue.
#include "engines/qdpllp/database.hpp"

#include <new>
#include <tuple>

namespace dualcnf::qdpllp {

Ref Database::add(Span<Lit> lits, uint32_t id, uint32_t glue, uint32_t now) {
  if (arena_.size() + lits.size() >= size_t{1} << 31) throw std::bad_alloc();
  const Ref ref = arena_.size();
  arena_.insert(arena_.end(), {uint32_t(lits.size()), 2, id, now, glue});
  arena_.insert(arena_.end(), lits.begin(), lits.end());
  learned_ += glue != 0;
  watch_both(ref);
  return ref;
}

void Database::watch_both(Ref ref) {
  const Span<Lit> lits = (*this)[ref].lits();
  if (lits.size() < 2) return;
  assert(trail_.owner(lits[0]) == player_ || trail_.owner(lits[1]) == player_);
  watch(ref, lits[0], lits[1], lits.size() == 2);
  watch(ref, lits[1], lits[0], lits.size() == 2);
}

void Database::reduce() {
  std::vector<Ref> reasons, kept, ranked;
  for (uint32_t position = 0; position < trail_.size(); ++position) {
    const Lit lit = trail_[position];
    if (trail_.owner(lit) == player_) reasons.push_back(trail_.entry(lit).reason);
  }
  std::sort(reasons.begin(), reasons.end());
  for (Ref ref = first_learned_; ref < arena_.size(); ref = next(ref)) {
    const bool needed =
        (*this)[ref].glue == 0 || std::binary_search(reasons.begin(), reasons.end(), ref);
    (needed ? kept : ranked).push_back(ref);
  }
  // Up to a quarter stay for having few decision levels, and as many again for recent use.
  const auto keep = [&](size_t count, auto key) {
    const auto better = [&](Ref a, Ref b) { return key((*this)[a], a) > key((*this)[b], b); };
    std::nth_element(ranked.begin(), ranked.begin() + count, ranked.end(), better);
    kept.insert(kept.end(), ranked.begin(), ranked.begin() + count);
    ranked.erase(ranked.begin(), ranked.begin() + count);
  };
  const size_t quarter = ranked.size() / 4;
  keep(quarter, [](const Constraint& c, Ref ref) { return std::tuple(~c.glue, c.used, ref); });
  keep(quarter, [](const Constraint& c, Ref ref) { return std::tuple(c.used, ref); });
  std::sort(kept.begin(), kept.end());
  compact(kept);
}

void Database::compact(const std::vector<Ref>& kept) {
  std::vector<Ref> moved;
  Ref end = first_learned_;
  for (Ref ref : kept) {
    const Ref after = next(ref);
    moved.push_back(end);
    if (end != ref) std::copy(arena_.begin() + ref, arena_.begin() + after, arena_.begin() + end);
    end += after - ref;
  }
  arena_.resize(end);
  learned_ = std::count_if(moved.begin(), moved.end(), [&](Ref ref) { return (*this)[ref].glue; });
  for (uint32_t position = 0; position < trail_.size(); ++position) {
    const Lit lit = trail_[position];
    const Ref reason = trail_.entry(lit).reason;
    if (trail_.owner(lit) != player_ || reason == kNone || reason < first_learned_) continue;
    const auto at = std::lower_bound(kept.begin(), kept.end(), reason);
    assert(at != kept.end() && *at == reason);
    trail_.move_reason(lit, moved[at - kept.begin()]);
  }
  for (std::vector<Watch>& list : watches_) {
    if (list.capacity() > 4 * list.size() + 16) list.shrink_to_fit();
    list.clear();
  }
  for (Ref ref = 0; ref < arena_.size(); ref = next(ref)) watch_both(ref);
}

}  // namespace dualcnf::qdpllp
