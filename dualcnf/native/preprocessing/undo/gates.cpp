#include "preprocessing/undo/gates.hpp"

#include "core/owned.hpp"
#include "preprocessing/undo/rules.hpp"
#include "recovery/normalise.hpp"

namespace dualcnf {
namespace {

template <class Set>
Strategy follow_definitions(const DefinedCnf& formula, Set set) {
  Adapter adapter(formula.prefix);
  Array<Edge> edges(formula.prefix.size());
  for (Var var = 0; var < edges.size(); ++var) edges[var] = Adapter::before(make_lit(var));
  GateReader(formula, adapter.variables, adapter.gates, edges);
  for (int32_t output : formula.outputs) {
    const Var var = adapter.variables.find(output);
    (adapter.*set)(var, edges[var]);
  }
  return adapter.finish();
}

}  // namespace

Strategy undo_lifting(const DefinedCnf& formula, IntSpan given, bool value) {
  if (value) return follow_definitions(formula, &Adapter::play);
  const Variables variables(formula.prefix);
  Rules rules(formula.prefix);
  for_each_row(unreduced(formula.prefix, given),
               [&](IntSpan row) { rules.reduction(variables.encode(row)); });
  return rules.adapter(false);
}

Ints relocate(const DefinedCnf& formula) {
  const Variables variables(formula.prefix);
  const auto inputs = inputs_by_owner(formula.clauses, formula.owners, variables);
  std::vector<std::pair<Level, Var>> places;
  for (Var var = 0; var < variables.size(); ++var) places.emplace_back(variables.level(var), var);
  for (int32_t output : formula.outputs) {
    // Nothing may come before the first block, or a solver would not print its moves.
    Level level = variables.level(0);
    for (Var input : inputs[variables.find(output)]) level = std::max(level, places[input].first);
    assert(level <= places[variables.find(output)].first);
    places[variables.find(output)].first = level + is_universal(level);
  }
  std::sort(places.begin(), places.end());
  Ints prefix;
  for (const auto& [_, var] : places) prefix.push_back(formula.prefix[var]);
  return prefix;
}

Strategy undo_relocation(const DefinedCnf& formula) {
  return follow_definitions(formula, &Adapter::show);
}

}  // namespace dualcnf
