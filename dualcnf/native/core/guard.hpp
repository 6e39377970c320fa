// The guard of a gate: the literals that all its clauses carry. `docs/dcnf.md` has the rule.
//
// Every clause on the gate's variable has them, so nothing reads the variable while the guard is
// true, and it may as well follow the bare gate then too. Clauses of both signs that allow only one
// value everywhere have no common literal, so a plain gate needs no flag to tell it apart.
#pragma once

#include <algorithm>
#include <vector>

namespace dualcnf {

// `clause(i)` gives the literals of one of `count` clauses, which have the defined variable in both
// signs. The guard comes sorted.
template <class Literal, class Clause>
void find_guard(size_t count, Clause clause, std::vector<Literal>& guard) {
  size_t shortest = 0;
  for (size_t i = 1; i < count; ++i)
    shortest = clause(i).size() < clause(shortest).size() ? i : shortest;
  guard.assign(clause(shortest).begin(), clause(shortest).end());
  for (size_t i = 0; i < count && !guard.empty(); ++i) {
    const auto lits = clause(i);
    const auto missing = [&](Literal x) {
      return std::find(lits.begin(), lits.end(), x) == lits.end();
    };
    if (i != shortest)
      guard.erase(std::remove_if(guard.begin(), guard.end(), missing), guard.end());
  }
  std::sort(guard.begin(), guard.end());
}

}  // namespace dualcnf
