// x = if c then t else e. Each branch is two clauses: (x ∨ ¬c ∨ ¬t) and (¬x ∨ ¬c ∨ t). The two
// redundant clauses over t and e that some encoders add join the gate.
#include <tuple>

#include "recovery/finder.hpp"

namespace dualcnf {
namespace {

struct Branch {
  Lit guard;  // the branch holds when this is false
  Lit value;  // negated, as it stands beside x
  ClauseId clauses[2];
};

void propose(const Neighbourhood& around, const Branch& a, const Branch& b, Proposals& proposals) {
  if (a.value == negated(b.value)) return;  // an XOR
  ClauseId gate[6] = {a.clauses[0], a.clauses[1], b.clauses[0], b.clauses[1]};
  size_t size = 4;
  for (ClauseId redundant : {around.positive().find(a.value, b.value),
                             around.negative().find(negated(a.value), negated(b.value))}) {
    if (redundant != kNone) gate[size++] = redundant;
  }
  proposals.propose(around.positive().lit, {gate, size});
}

void find(const Neighbourhood& around, Proposals& proposals) {
  const Side &positive = around.positive(), &negative = around.negative();
  if (positive.ternary.size() < 2 || negative.ternary.size() < 2) return;
  static thread_local std::vector<Branch> branches;
  branches.clear();
  for (const Rest& rest : positive.ternary) {
    for (auto [guard, value] : {std::pair(rest.first, rest.second), {rest.second, rest.first}}) {
      const ClauseId partner = negative.find(guard, negated(value));
      if (partner != kNone) branches.push_back({guard, value, {rest.clause, partner}});
    }
  }
  std::sort(branches.begin(), branches.end(), [](const Branch& a, const Branch& b) {
    return std::tie(a.guard, a.value) < std::tie(b.guard, b.value);
  });
  // Sorting puts the branches on c just before those on ¬c. Pairing only neighbours keeps the
  // proposals linear where x feeds many gates with one condition.
  constexpr size_t kReach = 32;
  for (size_t i = 0; i < branches.size(); ++i) {
    for (size_t j = i + 1; j < std::min(branches.size(), i + kReach); ++j) {
      if (var_of(branches[j].guard) != var_of(branches[i].guard)) break;
      if (branches[j].guard != branches[i].guard) {
        propose(around, branches[i], branches[j], proposals);
      }
    }
  }
}

const Registration registration({"ite", "gates", Ambiguity::kDirected, find});

}  // namespace
}  // namespace dualcnf
