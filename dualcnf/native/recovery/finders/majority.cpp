// Majority gates, such as the carry of a full adder: x holds if two of a, b and c do.
//
// Each pair of inputs has two clauses, (x ∨ ¬a ∨ ¬b) and (¬x ∨ a ∨ b). Two of three inputs always
// agree, and force x to their value. No other pair agrees on the opposite one.
#include "recovery/finder.hpp"

namespace dualcnf {
namespace {

constexpr size_t kReach = 32;  // pairs that one is compared with, so that a hub stays linear

struct Pair {
  Lit first, second;    // as they stand beside x
  ClauseId clauses[2];  // with x, and with ¬x
};

void find(const Neighbourhood& around, Proposals& proposals) {
  const Side &positive = around.positive(), &negative = around.negative();
  if (positive.ternary.size() < 3 || negative.ternary.size() < 3) return;
  static thread_local std::vector<Pair> pairs;
  pairs.clear();
  for (const Rest& rest : positive.ternary) {
    const ClauseId mirror = negative.find(negated(rest.first), negated(rest.second));
    if (mirror != kNone) pairs.push_back({rest.first, rest.second, {rest.clause, mirror}});
  }
  std::sort(pairs.begin(), pairs.end(), [](const Pair& a, const Pair& b) {
    return std::pair(a.first, a.second) < std::pair(b.first, b.second);
  });
  for (size_t i = 0; i < pairs.size(); ++i) {
    for (size_t j = i + 1; j < std::min(pairs.size(), i + kReach); ++j) {
      const Pair &ab = pairs[i], &ac = pairs[j];
      if (ab.first != ac.first) break;
      const ClauseId gate[] = {ab.clauses[0],
                               ab.clauses[1],
                               ac.clauses[0],
                               ac.clauses[1],
                               positive.find(ab.second, ac.second),
                               negative.find(negated(ab.second), negated(ac.second))};
      if (gate[4] != kNone && gate[5] != kNone) proposals.propose(positive.lit, {gate, 6});
    }
  }
}

const Registration registration({"majority", "gates", Ambiguity::kDirected, find});

}  // namespace
}  // namespace dualcnf
