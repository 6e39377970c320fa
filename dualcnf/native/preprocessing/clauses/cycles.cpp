// Equivalences from cycles of implications (Aspvall, Plass and Tarjan, 1979).
//
// Literals that imply each other through binary clauses are equal. This only says so, with two
// implied clauses for each; substitution and universal reduction then draw the consequences.
#include "preprocessing/clauses/formula.hpp"

namespace dualcnf::preprocess {

void close_cycles(Formula& formula) {
  const size_t size = 2 * size_t{formula.variables.size()};
  const auto implied = Table<Lit>::grouped(size, [&](auto put) {
    for (Id id = 0; id < formula.size(); ++id) {
      const Lits& lits = formula[id];
      for (size_t i = 0; i < 2 && lits.size() == 2; ++i) put(negated(lits[i]), lits[!i]);
    }
  });
  formula.spend(formula.size() + size + 2 * implied.values().size());
  // Tarjan's components. A literal's number is its place on the stack, from 1; kNone once done.
  Array<uint32_t> lowest(size);
  Lits stack;
  struct Frame {
    Lit lit;
    uint32_t place, next;
  };
  std::vector<Frame> path;
  const auto enter = [&](Lit lit) {
    stack.push_back(lit);
    path.push_back({lit, lowest[lit] = stack.size(), 0});
  };
  for (Lit root = 0; root < size; ++root) {
    if (lowest[root] == 0 && !implied[root].empty()) enter(root);
    while (!path.empty()) {
      auto& [lit, place, next] = path.back();
      if (next < implied[lit].size()) {
        const Lit other = implied[lit][next];
        lowest[other] == 0 ? enter(other)
                           : void((lowest[lit] = std::min(lowest[lit], lowest[other]), ++next));
        continue;
      }
      if (lowest[lit] == place) {
        const Lit first = *std::min_element(stack.begin() + place - 1, stack.end());
        // Two literals have their clauses already, and the negated component says the same.
        const bool news = stack.size() > place + 1 && !is_negative(first);
        for (; stack.size() >= place; stack.pop_back()) {
          lowest[stack.back()] = kNone;
          if (!news) continue;
          formula.add({first, negated(stack.back())});
          formula.add({negated(first), stack.back()});
        }
      }
      path.pop_back();
    }
  }
}

}  // namespace dualcnf::preprocess
