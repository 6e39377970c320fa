// A conjunct is what remains of a requirement below the ANDs at its top.
#include "engines/abstraction/trimmer.hpp"

#include <unordered_set>

#include "core/interrupts.hpp"

namespace dualcnf {

Trimmer::Trimmer(const Gates& gates, const std::vector<Edge>& requirements) {
  std::vector<bool> seen(2 * size_t{gates.nodes()});
  InterruptPoll poll;
  for (Edge requirement : requirements) {
    std::vector<Edge>& own = conjuncts_[requirement];
    for (std::vector<Edge> stack{requirement}; !stack.empty(); poll.tick()) {
      const Edge edge = stack.back();
      const uint32_t node = var_of(edge);
      stack.pop_back();
      if (seen[edge]) continue;
      seen[edge] = true;
      if (!is_negative(edge) && gates.is_gate(node) && gates.kind(node) == kAndGate) {
        stack.insert(stack.end(), gates.operands(node).begin(), gates.operands(node).end());
        continue;
      }
      const Ints clauses = clausifier_.define(gates, edge);
      clauses_.insert(clauses_.end(), clauses.begin(), clauses.end());
      assumptions_.push_back(clausifier_.literal(edge));
      own.push_back(edge);
    }
  }
}

Table<Edge> Trimmer::trim(Valuation& valuation, const Table<Edge>& rules, IntSpan core) const {
  const std::unordered_set<int32_t> needed(core.begin(), core.end());
  Table<Edge> trimmed;
  for (uint32_t row = 0; row < rules.size(); ++row) {
    std::vector<Edge> rule(rules[row].begin(), rules[row].end()), kept;
    if (const auto found = conjuncts_.find(negated(rule[0])); found != conjuncts_.end()) {
      assert(valuation.level(rule[0]) == 1);
      for (Edge edge : found->second) {
        if (needed.count(clausifier_.literal(edge))) kept.push_back(edge);
      }
      if (kept.empty()) continue;
      rule[0] = negated(valuation.all(kept));
    }
    trimmed.push_row(rule);
  }
  return trimmed;
}

}  // namespace dualcnf
