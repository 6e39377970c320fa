// Any function that is too wide for a truth table, by the two halves of the condition in
// thesis 7.2.2.
//
// Clauses allow some value everywhere if each positive one clashes with each negative one on
// another variable, since then no assignment forces both. They allow only one if their rests cannot
// all hold, which is a question for a SAT solver.
#include <bitset>

#include "core/random.hpp"
#include "core/truth_table.hpp"
#include "recovery/finder.hpp"

namespace dualcnf {
namespace {

constexpr size_t kMostClauses = 512;  // of each sign
constexpr size_t kMostSeeds = 3;      // clauses to start from
constexpr size_t kPatterns = 8;       // words of random assignments, which spare most SAT calls

using Set = std::bitset<kMostClauses>;

struct Clashes {
  std::vector<ClauseId> clauses[2];  // those with the centre, and with its negation
  std::vector<Set> with[2];          // for each clause, those of the other sign
};

Clashes find_clashes(const Neighbourhood& around) {
  Clashes all;
  std::vector<std::pair<Lit, uint32_t>> in_negative;
  for (const Side& side : around.sides()) {
    const bool sign = is_negative(side.lit);
    if (side.clauses.size() > kMostClauses) return {};
    all.clauses[sign].assign(side.clauses.begin(), side.clauses.end());
    all.with[sign].resize(all.clauses[sign].size());
  }
  for (uint32_t j = 0; j < all.clauses[1].size(); ++j) {
    for (Lit lit : around.literals(all.clauses[1][j])) {
      if (lit != around.negative().lit) in_negative.emplace_back(negated(lit), j);
    }
  }
  std::sort(in_negative.begin(), in_negative.end());
  for (uint32_t i = 0; i < all.clauses[0].size(); ++i) {
    for (Lit lit : around.literals(all.clauses[0][i])) {
      auto at = std::lower_bound(in_negative.begin(), in_negative.end(), std::pair(lit, 0u));
      for (; at != in_negative.end() && at->first == lit; ++at) {
        all.with[0][i][at->second] = all.with[1][at->second][i] = true;
      }
    }
  }
  return all;
}

// The member of `among` with the most clashes, or kNone.
uint32_t busiest(const std::vector<Set>& with, const Set& among) {
  uint32_t best = kNone;
  for (uint32_t i = 0; i < with.size(); ++i) {
    if (among[i] && (best == kNone || with[i].count() > with[best].count())) best = i;
  }
  return best;
}

// Drops the clause that misses the largest share of the other sign, until none misses any.
void make_total(const Clashes& all, Set (&chosen)[2]) {
  for (;;) {
    double worst = 0;
    std::pair<bool, uint32_t> dropped;
    for (bool sign : {false, true}) {
      const double others = chosen[!sign].count();
      for (uint32_t i = 0; i < all.with[sign].size(); ++i) {
        const double share = chosen[sign][i] ? (chosen[!sign] & ~all.with[sign][i]).count() : 0;
        if (share > worst * others) worst = share / others, dropped = {sign, i};
      }
    }
    if (worst == 0) return;
    chosen[dropped.first][dropped.second] = false;
  }
}

// Whether one of a few random assignments satisfies all the rests.
bool chance_satisfies(const Table<Lit>& rests) {
  for (uint64_t word = 0; word < kPatterns; ++word) {
    uint64_t all = ~uint64_t{0};
    for (uint32_t row = 0; row < rests.size(); ++row) {
      uint64_t any = 0;
      for (Lit lit : rests[row])
        any |= mix(var_of(lit) * kPatterns + word + 1) ^ -uint64_t{is_negative(lit)};
      all &= any;
    }
    if (all != 0) return true;
  }
  return false;
}

void find(const Neighbourhood& around, Proposals& proposals) {
  if (!around.has_solver()) return;
  const Clashes all = find_clashes(around);
  Set untried = ~Set();
  for (size_t tried = 0; tried < kMostSeeds; ++tried) {
    const uint32_t seed = busiest(all.with[0], untried);
    if (seed == kNone || all.with[0][seed].none()) return;
    Set chosen[] = {all.with[1][busiest(all.with[1], all.with[0][seed])], all.with[0][seed]};
    make_total(all, chosen);
    untried = untried.reset(seed) & ~chosen[0];
    std::vector<ClauseId> gate;
    std::vector<Var> support;
    Table<Lit> rests;
    for (bool sign : {false, true}) {
      for (uint32_t i = 0; i < all.clauses[sign].size(); ++i) {
        if (!chosen[sign][i]) continue;
        assert((chosen[!sign] & ~all.with[sign][i]).none() && "some value is always allowed");
        gate.push_back(all.clauses[sign][i]);
        for (Lit lit : around.literals(gate.back())) {
          if (var_of(lit) != var_of(around.positive().lit))
            rests.push(lit), support.push_back(var_of(lit));
        }
        rests.end_row();
      }
    }
    std::sort(support.begin(), support.end());
    const size_t width = std::unique(support.begin(), support.end()) - support.begin();
    // An AND of any width is found by its pattern.
    const bool plain = rests.values().size() == 2 * width && gate.size() == width + 1;
    if (width > kWidestTable && !plain && !chance_satisfies(rests) && around.unsatisfiable(rests))
      proposals.propose(around.positive().lit, gate);
  }
}

const Registration registration({"wide", "gates,semantic", Ambiguity::kSymmetric, find, true});

}  // namespace
}  // namespace dualcnf
