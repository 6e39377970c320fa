// Cuts a strategy down to what it takes to beat the outermost block.
//
// That block lost because its requirements have no model, and a core of their conjuncts has none
// either. So whatever it plays, it breaks a conjunct of the core, and only those need a rule. A
// rule that keeps some of them applies less often than before, so it still wins wherever it
// applies.
#include <unordered_set>

#include "engines/abstraction/abstraction.hpp"

namespace dualcnf {

void Abstraction::trim(uint64_t steps) {
  assert(certifies_ && has_strategy() && first_ == 1);
  const bool has_lost = blocks_.size() > 2 && play_.owner(1) != value_.value();
  const std::vector<Edge> requirements = has_lost ? blocks_[1].requirements() : std::vector<Edge>();
  blocks_.clear();  // to free their solvers
  if (!has_lost) return;

  const Gates& gates = play_.gates();
  const std::unique_ptr<Sat> sat = setting_.new_sat();
  Clausifier clausifier;
  Ints assumptions, clauses;
  std::unordered_map<Edge, std::vector<Edge>> parts;  // by the first requirement to have them
  std::vector<bool> seen(2 * size_t{gates.nodes()});
  for (Edge requirement : requirements) {
    std::vector<Edge>& own = parts[requirement];
    for (Edge edge : split_conjuncts(gates, requirement, seen)) {
      const Ints defining = clausifier.define(gates, edge);
      clauses.insert(clauses.end(), defining.begin(), defining.end());
      assumptions.push_back(clausifier.literal(edge));
      own.push_back(edge);
    }
  }
  sat->add(clauses);
  std::optional<bool> has_model;
  for (uint64_t spent = 0; !has_model && spent < steps; check_interrupt())
    has_model = solve_briefly(*sat, assumptions, gates.wires(), spent);
  if (has_model != false) return;

  const Ints core = sat->core();
  const std::unordered_set<int32_t> needed(core.begin(), core.end());
  const DecisionList rules = std::exchange(rules_[*value_], {});
  for (uint32_t at = 0; at < rules.size(); ++at) {
    Edge condition = rules[at].cube[0];
    if (const auto found = parts.find(negated(condition)); found != parts.end()) {
      assert(play_.level(condition) == 1);
      std::vector<Edge> kept;
      for (Edge edge : found->second) {
        if (needed.count(clausifier.literal(edge))) kept.push_back(edge);
      }
      if (kept.empty()) continue;
      condition = negated(play_.all(kept));
    }
    rules_[*value_].add({rules[at].block, {&condition, 1}, rules[at].move});
  }
}

}  // namespace dualcnf
