// XOR gates, a pattern in the manner of thesis 7.2.1: x = a ⊕ b ⊕ …, of any width.
//
// The gate is all clauses over those variables whose negations have one parity. Each rules out one
// assignment, and together all of that parity. Flipping x flips the parity, so one value is left.
#include "core/random.hpp"
#include "recovery/finder.hpp"

namespace dualcnf {
namespace {

void find_binary_gates(const Neighbourhood& around, Proposals& proposals) {
  const Side &positive = around.positive(), &negative = around.negative();
  if (positive.ternary.size() < 2 || negative.ternary.size() < 2) return;
  for (const Rest& rest : positive.ternary) {
    const Lit a = rest.first, b = rest.second;
    if (is_negative(a)) continue;  // its partner finds the same gate
    const ClauseId partner = positive.find(negated(a), negated(b));
    if (partner == kNone) continue;
    const ClauseId gate[] = {rest.clause, partner, negative.find(negated(a), b),
                             negative.find(a, negated(b))};
    if (gate[2] != kNone && gate[3] != kNone) proposals.propose(positive.lit, {gate, 4});
  }
}

// The sorted variables, and then the parity of the negations.
void find_shape(Span<Lit> lits, std::vector<uint32_t>& shape) {
  uint32_t parity = 0;
  shape.clear();
  for (Lit lit : lits) shape.push_back(var_of(lit)), parity ^= is_negative(lit);
  std::sort(shape.begin(), shape.end());
  shape.push_back(parity);
}

bool same_shape(const Neighbourhood& around, Span<ClauseId> clauses) {
  static thread_local std::vector<uint32_t> first, other;
  find_shape(around.literals(clauses[0]), first);
  return std::all_of(clauses.begin(), clauses.end(), [&](ClauseId clause) {
    return find_shape(around.literals(clause), other), other == first;
  });
}

void find_wide_gates(const Neighbourhood& around, Proposals& proposals) {
  const size_t fewer = std::min(around.positive().longer.size(), around.negative().longer.size());
  if (fewer < 4) return;
  const size_t widest = 2 + (63 - __builtin_clzll(fewer));  // literals; more need more clauses
  static thread_local std::vector<std::pair<uint64_t, ClauseId>> hashes;
  hashes.clear();
  for (const Side& side : around.sides()) {
    for (ClauseId clause : side.longer) {
      const Span<Lit> lits = around.literals(clause);
      if (lits.size() > widest) continue;
      uint64_t variables = 0, parity = 0;
      for (Lit lit : lits) variables += mix(var_of(lit) + 1), parity ^= is_negative(lit);
      hashes.emplace_back(variables + parity, clause);
    }
  }
  std::sort(hashes.begin(), hashes.end());
  static thread_local std::vector<ClauseId> gate;
  for (size_t i = 0; i < hashes.size(); ++i) {
    if (i == 0 || hashes[i].first != hashes[i - 1].first) gate.clear();
    gate.push_back(hashes[i].second);
    // Clauses are distinct, so the right number of them is all of them.
    const size_t inputs = around.literals(gate[0]).size() - 1;
    if (gate.size() == size_t{1} << inputs && same_shape(around, gate))
      proposals.propose(around.positive().lit, gate);
  }
}

void find(const Neighbourhood& around, Proposals& proposals) {
  find_binary_gates(around, proposals);
  find_wide_gates(around, proposals);
}

const Registration registration({"xor", "gates", Ambiguity::kSymmetric, find});

}  // namespace
}  // namespace dualcnf
