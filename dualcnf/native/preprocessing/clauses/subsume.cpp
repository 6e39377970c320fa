// Subsumption and strengthening (Eén and Biere, 2005).
//
// Each new clause removes those that it subsumes, and shortens those that it subsumes but for one
// sign. Both leave the clauses the same Boolean function, so they hold under any prefix and need no
// undo record.
#include <utility>

#include "preprocessing/clauses/formula.hpp"

namespace dualcnf::preprocess {
namespace {

constexpr uint32_t kMostOccurrences = 1000;  // of a clause's rarest variable

// Whether `small` is within `large`, with at most one sign flipped; that literal of `large`.
bool within(const Lits& small, const Lits& large, Lit& flipped) {
  assert(std::is_sorted(small.begin(), small.end()) && std::is_sorted(large.begin(), large.end()));
  flipped = kNone;
  auto at = large.begin();
  for (Lit lit : small) {
    while (at != large.end() && var_of(*at) < var_of(lit)) ++at;
    if (at == large.end() || var_of(*at) != var_of(lit)) return false;
    if (*at != lit && std::exchange(flipped, *at) != kNone) return false;
  }
  return true;
}

}  // namespace

void subsume(Formula& formula) {
  const auto weight = [&](Lit lit) { return formula.count(lit) + formula.count(negated(lit)); };
  std::vector<std::pair<Id, Lit>> found;  // changed later, since adding moves the lists
  while (!formula.added.empty() && formula.spend(1)) {
    const Id id = formula.added.back();
    formula.added.pop_back();
    if (!formula.alive(id)) continue;
    const Lits& lits = formula[id];
    const Lit rarest = *std::min_element(lits.begin(), lits.end(),
                                         [&](Lit a, Lit b) { return weight(a) < weight(b); });
    if (weight(rarest) > kMostOccurrences) continue;
    formula.spend(weight(rarest) / 2);
    found.clear();
    for (Lit lit : {rarest, negated(rarest)}) {
      for (Id other : formula.occurrences(lit)) {
        if (other == id || formula.signature(id) & ~formula.signature(other)) continue;
        formula.spend(formula[other].size());
        if (Lit flipped; within(lits, formula[other], flipped)) found.emplace_back(other, flipped);
      }
    }
    for (const auto& [other, flipped] : found) {
      flipped == kNone ? formula.remove(other) : formula.strengthen(other, flipped);
    }
  }
}

}  // namespace dualcnf::preprocess
