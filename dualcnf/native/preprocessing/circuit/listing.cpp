// A circuit as other solvers take it: ANDs alone, in order and none twice. XOR and if-then-else are
// spelled out by identities, so every edge keeps its function.
#include "core/interrupts.hpp"
#include "preprocessing/circuit/numbering.hpp"

namespace dualcnf {
namespace {

// The edges in `others` are rewritten to their copies.
Circuit with_ands_alone(const Circuit& circuit, std::vector<Edge>& others) {
  const Gates& gates = circuit.gates;
  Circuit plain{circuit.prefix, Gates(gates.inputs()), Gates::kFalse, {}};
  Array<Edge> copies(gates.nodes());
  const auto copy = [&](Edge edge) { return copies[var_of(edge)] ^ is_negative(edge); };
  std::vector<Edge> operands;
  InterruptPoll poll;
  for (uint32_t node = 0; node < gates.nodes(); ++node, poll.tick()) {
    copies[node] = make_lit(node);
    if (!gates.is_gate(node)) continue;
    operands.clear();
    for (Edge edge : gates.operands(node)) operands.push_back(copy(edge));
    copies[node] = gates.kind(node) == kAndGate
                       ? plain.gates.all(operands)
                       : plain.gates.make_binary(gates.kind(node), operands);
  }
  plain.output = copy(circuit.output);
  for (Edge& edge : others) edge = copy(edge);
  return plain;
}

}  // namespace

Ints list_gates(const Circuit& given, int32_t last, IntSpan variables,
                std::vector<Edge> functions) {
  assert(variables.size() == functions.size());
  const Circuit circuit = with_ands_alone(given, functions);
  const Gates& gates = circuit.gates;
  const Array<uint32_t> used = fanouts(circuit, functions);
  Numbering literal(circuit, last);
  Ints rows;
  if (used[0]) rows.insert(rows.end(), {kOrGate, literal.add(0), 0});
  for (uint32_t node = gates.inputs() + 1; node < gates.nodes(); ++node) {
    if (!used[node]) continue;
    assert(gates.kind(node) == kAndGate);
    rows.insert(rows.end(), {kAndGate, literal.add(node)});
    for (Edge edge : gates.operands(node)) rows.push_back(literal(edge));
    rows.push_back(0);
  }
  for (size_t i = 0; i < variables.size(); ++i)
    rows.insert(rows.end(), {kAndGate, std::abs(variables[i]), literal(functions[i]), 0});
  // Some solvers take only a gate, not negated, as the output.
  const int32_t output = literal(circuit.output), top = literal.add(0);
  rows.insert(rows.end(), {kAndGate, top, output, 0});
  return rows;
}

}  // namespace dualcnf
