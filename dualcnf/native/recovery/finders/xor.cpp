// XOR gates, a pattern in the manner of thesis 7.2.1: x = a ⊕ b ⊕ …, with two to four inputs.
//
// The gate is all clauses over those variables whose negations have one parity. Each rules out one
// assignment, and together all of that parity. Flipping x flips the parity, so one value is left.
#include <array>

#include "recovery/finder.hpp"

namespace dualcnf {
namespace {

constexpr size_t kWidest = 5;  // literals in a clause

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

void find_wide_gates(const Neighbourhood& around, Proposals& proposals) {
  if (around.positive().longer.size() < 4 || around.negative().longer.size() < 4) return;
  using Shape = std::array<uint32_t, kWidest + 1>;  // the sorted variables, then the parity
  std::vector<std::pair<Shape, ClauseId>> shapes;
  for (const Side& side : around.sides()) {
    for (ClauseId clause : side.longer) {
      const Span<Lit> lits = around.literals(clause);
      if (lits.size() > kWidest) continue;
      Shape shape{kNone, kNone, kNone, kNone, kNone, 0};
      for (size_t i = 0; i < lits.size(); ++i) {
        shape[i] = var_of(lits[i]);
        shape[kWidest] ^= is_negative(lits[i]);
      }
      std::sort(shape.begin(), shape.begin() + kWidest);
      shapes.emplace_back(shape, clause);
    }
  }
  std::sort(shapes.begin(), shapes.end());
  std::vector<ClauseId> gate;
  for (size_t i = 0; i < shapes.size(); ++i) {
    if (i > 0 && shapes[i].first != shapes[i - 1].first) gate.clear();
    gate.push_back(shapes[i].second);
    // Clauses are distinct, so the right number of them is all of them.
    const size_t inputs = around.literals(gate[0]).size() - 1;
    assert(gate.size() <= size_t{1} << inputs && "no clause repeats");
    if (gate.size() == size_t{1} << inputs) proposals.propose(around.positive().lit, gate);
  }
}

void find(const Neighbourhood& around, Proposals& proposals) {
  find_binary_gates(around, proposals);
  find_wide_gates(around, proposals);
}

const Registration registration({"xor", "gates", Ambiguity::kSymmetric, find});

}  // namespace
}  // namespace dualcnf
