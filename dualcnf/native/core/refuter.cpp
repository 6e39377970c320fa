// There are no watches: each round of propagation reads all clauses.
#include "core/refuter.hpp"

namespace dualcnf {

bool Refuter::refutes(const Table<Lit>& clauses, int decisions) {
  assert(trail_.empty());
  decisions_ = decisions;
  used_.assign(clauses.size(), false);
  return search(clauses, kNone);
}

bool Refuter::search(const Table<Lit>& clauses, Lit decision) {
  const size_t start = trail_.size();
  if (decision != kNone) reasons_[trail_.emplace_back(decision)] = kDecided;
  Lit open = kNone;
  const uint32_t conflict = propagate(clauses, open);
  if (conflict != kNone) blame(clauses, conflict);
  const bool refuted =
      conflict != kNone || (open != kNone && decisions_-- > 0 && search(clauses, open) &&
                            search(clauses, negated(open)));
  for (; trail_.size() > start; trail_.pop_back()) reasons_[trail_.back()] = kNone;
  return refuted;
}

// Returns a false clause, or else gives a literal of a shortest clause that is still open.
uint32_t Refuter::propagate(const Table<Lit>& clauses, Lit& open) {
  for (size_t before = SIZE_MAX; before != trail_.size();) {
    before = trail_.size();
    steps_ -= clauses.values().size();
    size_t shortest = SIZE_MAX;
    open = kNone;
    for (uint32_t id = 0; id < clauses.size(); ++id) {
      const Span<Lit> lits = clauses[id];
      if (std::any_of(lits.begin(), lits.end(), [&](Lit lit) { return holds(lit); })) continue;
      size_t count = 0;
      Lit last = kNone;
      for (Lit lit : lits) {
        if (!holds(negated(lit))) ++count, last = lit;
      }
      if (count == 0) return id;
      if (count == 1) reasons_[trail_.emplace_back(last)] = id;
      if (count > 1 && count < shortest) shortest = count, open = last;
    }
  }
  return kNone;
}

void Refuter::blame(const Table<Lit>& clauses, uint32_t conflict) {
  std::vector<bool> seen(clauses.size());
  for (std::vector<uint32_t> pending{conflict}; !pending.empty();) {
    const uint32_t id = pending.back();
    pending.pop_back();
    used_[id] = true;
    for (Lit lit : clauses[id]) {
      const uint32_t reason = reasons_[negated(lit)];
      if (reason >= kDecided || seen[reason]) continue;
      seen[reason] = true;
      pending.push_back(reason);
    }
  }
}

}  // namespace dualcnf
