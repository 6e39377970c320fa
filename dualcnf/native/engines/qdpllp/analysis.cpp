// The walk down the trail. Minimisation is in minimise.cpp.
#include "engines/qdpllp/analysis.hpp"

#include <utility>

namespace dualcnf::qdpllp {

const Learned& Analysis::run(Player player, Database& database, Span<Lit> conflict, uint32_t now) {
  learned_.lits.clear();
  learned_.pivots.clear();
  learned_.too_early = kNone;
  resolvent_.start(player, conflict);
  const Lit asserted = find_asserting(player, database, now);
  if (resolvent_.empty() || learned_.too_early != kNone) return learned_;
  if (long_distance_) minimise(database, asserted);
  collect(asserted);
  return learned_;
}

Lit Analysis::find_asserting(Player player, Database& database, uint32_t now) {
  obstacle_ = kNone;
  for (uint32_t position = trail_.size(); !resolvent_.empty();) {
    assert(position > 0);
    const Lit primary = negated(trail_[--position]);
    if (!resolvent_.has(primary) || trail_.owner(primary) != player) continue;
    if (asserts(primary)) return primary;
    if (trail_.entry(primary).reason == kNone) {
      learned_.too_early = primary, learned_.obstacle = obstacle_;
      break;
    }
    resolve(primary, database, now);
  }
  return kNone;
}

// A secondary that would be merged was open when the primary was implied. So no primary inside it
// is a decision, and once they are all resolved away it is reduced (Giunchiglia, Narizzano and
// Tacchella, 2006).
void Analysis::resolve(Lit primary, Database& database, uint32_t now) {
  assert(trail_.entry(primary).reason != kNone);
  Constraint& reason = database[trail_.entry(primary).reason];
  const auto merges = [&](Lit lit) {
    return lit != negated(primary) && resolvent_.has(negated(lit));
  };
  while (!long_distance_) {
    const Lit* clash = std::find_if(reason.begin(), reason.end(), merges);
    if (clash == reason.end()) break;
    assert(problem_.outside(primary, *clash));
    steps_ += resolvent_.met().size() / 4;
    poll_.tick();
    resolve(latest_primary_inside(*clash), database, now);
  }
  reason.used = now;
  steps_ += 2 + reason.size / 4;
  learned_.pivots.push_back(primary);
  resolvent_.resolve(primary, reason.lits());
}

Lit Analysis::latest_primary_inside(Lit secondary) const {
  Lit latest = kNone;
  for (Lit lit : resolvent_.met()) {
    if (!resolvent_.has(lit) || !problem_.outside(secondary, lit)) continue;
    if (latest == kNone || trail_.entry(lit).position > trail_.entry(latest).position) latest = lit;
  }
  assert(latest != kNone);  // since the resolvent is reduced
  return latest;
}

// Whether the constraint would be unit on the latest primary at some lower depth. A decision in
// the prefix's order always passes, since the opponent's outer moves were all made before it.
bool Analysis::asserts(Lit primary) {
  const uint32_t depth = trail_.entry(primary).depth;
  if (resolvent_.primaries_at_depth(depth) > 1) return false;
  const auto in_the_way = [&](Lit lit) {
    return !trail_.is_false(lit) || trail_.entry(lit).depth >= depth;
  };
  if (obstacle_ != kNone && problem_.outside(obstacle_, primary) && resolvent_.has(obstacle_) &&
      in_the_way(obstacle_))
    return false;
  for (int level = int(problem_.level[var_of(primary)]) - 1; level >= 0; level -= 2) {
    const std::vector<Lit>& outer = resolvent_.secondaries(level);
    const auto found = std::find_if(outer.rbegin(), outer.rend(), in_the_way);
    if (found == outer.rend()) continue;
    obstacle_ = *found;
    return false;
  }
  return true;
}

void Analysis::collect(Lit asserted) {
  std::vector<Lit>& lits = learned_.lits;
  lits.push_back(asserted);
  for (Lit lit : resolvent_.met()) {
    if (lit != asserted && resolvent_.has(lit)) lits.push_back(lit);
  }
  for (int level = resolvent_.innermost() - 1; level >= 0; level -= 2) {
    const std::vector<Lit>& secondaries = resolvent_.secondaries(level);
    lits.insert(lits.end(), secondaries.begin(), secondaries.end());
  }
  // Secondaries inside the asserted literal have no say in when it is unit.
  learned_.depth = learned_.glue = 0;
  ++stamp_;
  for (size_t i = 1; i < lits.size(); ++i) {
    if (trail_.owner(lits[i]) != trail_.owner(asserted) && problem_.outside(asserted, lits[i]))
      continue;
    assert(trail_.is_false(lits[i]));
    const uint32_t depth = trail_.entry(lits[i]).depth;
    learned_.glue += std::exchange(stamps_[depth], stamp_) != stamp_;
    if (depth <= learned_.depth) continue;
    learned_.depth = depth;
    std::swap(lits[1], lits[i]);
  }
  steps_ += lits.size() / 2;
}

}  // namespace dualcnf::qdpllp
