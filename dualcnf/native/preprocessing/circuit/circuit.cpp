// Lifting: the variables that no definition owns become the inputs, in the order of the prefix.
#include "preprocessing/circuit/circuit.hpp"

namespace dualcnf {

Circuit lift(const DefinedCnf& formula, std::vector<Edge>* functions) {
  const Variables variables(formula.prefix);
  Array<Edge> edges(variables.size());  // kNone while a definition is still to be read
  for (int32_t output : formula.outputs) edges[variables.find(output)] = kNone;
  Ints prefix;
  for (Var var = 0; var < variables.size(); ++var) {
    if (edges[var] == kNone) continue;
    edges[var] = Gates::input(prefix.size());
    prefix.push_back(formula.prefix[var]);
  }
  Gates gates(prefix.size());
  GateReader reader(formula, variables, gates, edges);
  const Edge output = reader.residual();
  for (int32_t defined : functions ? formula.outputs : IntSpan())
    functions->push_back(edges[variables.find(defined)]);
  reader.two_sided.resize(gates.nodes());
  return {std::move(prefix), std::move(gates), output, std::move(reader.two_sided)};
}

Array<uint32_t> fanouts(const Circuit& circuit, Span<Edge> roots) {
  const Gates& gates = circuit.gates;
  Array<uint32_t> counts(gates.nodes());
  assert(var_of(circuit.output) < gates.nodes() && gates.inputs() == circuit.prefix.size());
  counts[var_of(circuit.output)] = 1;
  for (Edge root : roots) ++counts[var_of(root)];
  for (uint32_t node = gates.nodes() - 1; gates.is_gate(node); --node) {
    for (Edge edge : counts[node] ? gates.operands(node) : Span<Edge>()) ++counts[var_of(edge)];
  }
  return counts;
}

}  // namespace dualcnf
