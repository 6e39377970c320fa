// Unit propagation with two watches (Gent, Giunchiglia, Narizzano, Rowley and Tacchella, 2003). It
// is the same for cubes, which are stored negated.
#include "engines/qdpllp/database.hpp"

namespace dualcnf::qdpllp {

// A cell equals the player exactly when its literal is an open primary.
inline Database::Visit Database::visit(Watch& watch, Lit falsified) {
  const uint8_t* const cells = trail_.cells();
  const Ref ref = watch.ref;
  Constraint& constraint = (*this)[ref];
  Lit* const lits = constraint.begin();
  if (lits[0] != falsified && lits[1] != falsified) return Visit::kDrop;
  const Lit other = lits[0] ^ lits[1] ^ falsified;
  if (cells[other] & satisfying_) {
    watch.blocker = other;
    return Visit::kKeep;
  }
  lits[0] = other;
  lits[1] = falsified;

  const bool beside_primary = (cells[other] & 1) == player_;
  const uint32_t size = constraint.size;
  uint32_t primary = 0, second = 0;  // open literals that `other` cannot pair with
  uint32_t at = constraint.cursor;
  for (uint32_t left = size - 2; left > 0; --left, at = at + 1 == size ? 2 : at + 1) {
    const Lit lit = lits[at];
    const uint8_t cell = cells[lit];
    if (cell & satisfying_) {
      watch.blocker = lit;
      constraint.cursor = at;
      return Visit::kKeep;
    }
    if (cell & Trail::kFalse) continue;
    if (cell == player_ ? beside_primary || problem_.outside(other, lit)
                        : beside_primary && problem_.outside(lit, other)) {
      std::swap(lits[1], lits[at]);
      constraint.cursor = at;
      this->watch(ref, lit, other, false);
      return Visit::kDrop;
    }
    if (cell == player_ && primary == 0) {
      primary = at;
    } else if (second == 0 || cell == player_ ||
               (cells[lits[second]] != player_ && problem_.outside(lit, lits[second]))) {
      second = at;
    }
  }
  steps_ += size / 8;

  if (cells[other] == player_) {
    assert(primary == 0);
    trail_.assign(other, ref);
    return Visit::kKeep;
  }
  if (primary == 0) return Visit::kConflict;
  // `other` is a secondary inside all open primaries. Its watch goes stale, and is dropped later.
  std::swap(lits[0], lits[primary]);
  if (second != 0 && (cells[lits[second]] == player_ || problem_.outside(lits[second], lits[0]))) {
    std::swap(lits[1], lits[second]);
    watch_both(ref);
    return Visit::kDrop;
  }
  this->watch(ref, lits[0], falsified, false);
  trail_.assign(lits[0], ref);
  return Visit::kKeep;
}

Ref Database::propagate() {
  const uint8_t* const cells = trail_.cells();
  Ref conflict = kNone;
  while (conflict == kNone && head_ < trail_.size()) {
    const Lit falsified = negated(trail_[head_++]);
    if (cells[falsified] & satisfying_) continue;
    std::vector<Watch>& list = watches_[falsified];
    steps_ += 1 + list.size() / 4;
    Watch *kept = list.data(), *rest = kept;
    Watch* const end = rest + list.size();
    while (rest != end) {
      Watch& watch = *kept++ = *rest++;
      const uint8_t blocker = cells[watch.blocker];
      if (blocker & satisfying_) continue;
      if (watch.binary && blocker == player_) {
        trail_.assign(watch.blocker, watch.ref);
        continue;
      }
      ++steps_;
      const Visit outcome = watch.binary ? Visit::kConflict : visit(watch, falsified);
      kept -= outcome == Visit::kDrop;
      if (outcome == Visit::kConflict) {
        conflict = watch.ref;
        break;
      }
    }
    list.erase(list.begin() + (kept - list.data()), list.begin() + (rest - list.data()));
  }
  return conflict;
}

}  // namespace dualcnf::qdpllp
