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

Circuit read_gates(IntSpan inputs, IntSpan rows, int32_t output) {
  Ints all(inputs.begin(), inputs.end());
  for_each_row(rows, [&](IntSpan gate) { all.push_back(gate[1]); });
  const Variables variables(all);
  Gates gates(inputs.size());
  std::vector<Edge> edges, operands;
  for (Var var = 0; var < inputs.size(); ++var) edges.push_back(Gates::input(var));
  const auto edge = [&](int32_t literal) {
    return edges.at(variables.find(std::abs(literal))) ^ (literal < 0);
  };
  for_each_row(rows, [&](IntSpan gate) {
    const bool is_or = gate[0] == kOrGate;
    operands.clear();
    for (size_t i = 2; i < gate.size(); ++i) operands.push_back(edge(gate[i]) ^ is_or);
    edges.push_back(gates.make(is_or ? kAndGate : GateKind(gate[0]), operands) ^ is_or);
  });
  std::vector<bool> two_sided(gates.nodes(), true);
  return {Ints(inputs.begin(), inputs.end()), std::move(gates), edge(output), std::move(two_sided)};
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
