// If-then-else gates, a pattern in the manner of thesis 7.2.1: x = if c then t else e.
//
// Each branch is two clauses, (x ∨ ¬c ∨ ¬t) and (¬x ∨ ¬c ∨ t). A value of c satisfies one branch
// and lets the other force x. The two clauses over t and e that some encoders add follow from those
// four, so they can join the gate.
#include <tuple>

#include "recovery/finder.hpp"

namespace dualcnf {
namespace {

struct Branch {
  Lit unless;           // the branch holds when this is false
  Lit value;            // negated, as it stands beside x
  ClauseId clauses[2];  // with x, and with ¬x
};

void propose(const Neighbourhood& around, const Branch& a, const Branch& b, Proposals& proposals) {
  assert(a.unless == negated(b.unless) && "exactly one branch holds");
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
    for (auto [unless, value] : {std::pair(rest.first, rest.second), {rest.second, rest.first}}) {
      const ClauseId partner = negative.find(unless, negated(value));
      if (partner != kNone) branches.push_back({unless, value, {rest.clause, partner}});
    }
  }
  std::sort(branches.begin(), branches.end(), [](const Branch& a, const Branch& b) {
    return std::tie(a.unless, a.value) < std::tie(b.unless, b.value);
  });
  // Sorting puts the branches on c just before those on ¬c. Pairing only neighbours keeps the
  // proposals linear where x feeds many gates with one condition.
  constexpr size_t kReach = 32;
  for (size_t i = 0; i < branches.size(); ++i) {
    for (size_t j = i + 1; j < std::min(branches.size(), i + kReach); ++j) {
      if (var_of(branches[j].unless) != var_of(branches[i].unless)) break;
      if (branches[j].unless != branches[i].unless) {
        propose(around, branches[i], branches[j], proposals);
      }
    }
  }
}

const Registration registration({"ite", "gates", Ambiguity::kDirected, find});

}  // namespace
}  // namespace dualcnf
