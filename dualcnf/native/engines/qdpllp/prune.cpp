// A queue of literals to try, which gains those whose partners were removed.
#include "engines/qdpllp/prune.hpp"

#include <numeric>

#include "core/interrupts.hpp"
#include "recovery/matrix.hpp"

namespace dualcnf::qdpllp {

std::vector<bool> find_blocked_clauses(const Problem& problem) {
  const Table<Lit>& clauses = problem.constraints[kExists];
  const Table<uint32_t> occurrences = index_occurrences(clauses, 2 * size_t{problem.size()});
  std::vector<bool> removed(clauses.size()), marked(occurrences.size()),
      queued(marked.size(), true);
  std::vector<Lit> queue(marked.size());
  std::iota(queue.begin(), queue.end(), 0);
  int64_t steps = 2'000'000 + 20 * clauses.values().size();
  for (InterruptPoll poll; !queue.empty() && steps > 0; poll.tick()) {
    const Lit lit = queue.back();
    queue.pop_back();
    queued[lit] = false;
    const Level level = problem.level[var_of(lit)];
    const Span<uint32_t> partners = occurrences[negated(lit)];
    if (is_universal(level) || level == problem.outermost || partners.size() > kMostPartners)
      continue;
    const auto clashes = [&](Lit x) {
      return x != negated(lit) && marked[negated(x)] && !problem.outside(lit, x);
    };
    const auto harmless = [&](uint32_t partner) {
      steps -= removed[partner] ? 1 : clauses[partner].size();
      return removed[partner] ||
             std::any_of(clauses[partner].begin(), clauses[partner].end(), clashes);
    };
    for (uint32_t clause : occurrences[lit]) {
      if (--steps <= 0 || removed[clause]) continue;
      steps -= clauses[clause].size();
      for (Lit x : clauses[clause]) marked[x] = true;
      removed[clause] = std::all_of(partners.begin(), partners.end(), harmless);
      for (Lit x : clauses[clause]) {
        marked[x] = false;
        if (!removed[clause] || queued[negated(x)]) continue;
        queued[negated(x)] = true;
        queue.push_back(negated(x));
      }
    }
  }
  return removed;
}

}  // namespace dualcnf::qdpllp
