// AND gates (thesis 7.2.1): x = a ∧ b ∧ …, from (x ∨ ¬a ∨ ¬b ∨ …) and each (¬x ∨ a). With x negated
// it is an OR.
//
// If all inputs are true, the long clause forces x and the binary ones hold. Otherwise a binary one
// forces ¬x and the long one holds. So exactly one value is allowed.
#include "recovery/finder.hpp"

namespace dualcnf {
namespace {

// Long clauses that share their binary ones could otherwise give quadratically many proposals.
constexpr int kMostWideGates = 16;

void find_binary_gates(const Side& side, const Side& other, Proposals& proposals) {
  for (const Rest& rest : side.ternary) {
    const ClauseId gate[] = {rest.clause, other.find(negated(rest.first)),
                             other.find(negated(rest.second))};
    if (gate[1] != kNone && gate[2] != kNone) proposals.propose(side.lit, {gate, 3});
  }
}

void find_wide_gates(const Neighbourhood& around, const Side& side, Proposals& proposals) {
  const Side& other = around.opposite(side);
  static thread_local std::vector<ClauseId> gate;
  int found = 0;
  for (ClauseId base : side.longer) {
    const Span<Lit> lits = around.literals(base);
    if (lits.size() > other.binary.size() + 1) continue;
    gate.clear();
    for (Lit lit : lits) {
      const ClauseId clause = lit == side.lit ? base : other.find(negated(lit));
      if (clause == kNone) break;
      gate.push_back(clause);
    }
    if (gate.size() < lits.size()) continue;
    proposals.propose(side.lit, gate);
    if (++found == kMostWideGates) return;
  }
}

void find(const Neighbourhood& around, Proposals& proposals) {
  for (const Side& side : around.sides()) {
    const Side& other = around.opposite(side);
    if (other.binary.size() >= 2) find_binary_gates(side, other, proposals);
    if (other.binary.size() >= 3) find_wide_gates(around, side, proposals);
  }
}

const Registration registration({"and", "gates", Ambiguity::kDirected, find});

}  // namespace
}  // namespace dualcnf
