// A circuit as other solvers take it: ANDs alone, in order and none twice. XOR and if-then-else are
// spelled out by identities, so every edge keeps its function.
#include "preprocessing/circuit/numbering.hpp"
#include "preprocessing/circuit/rebuild.hpp"

namespace dualcnf {

Ints list_gates(const Circuit& given, int32_t last, IntSpan variables,
                std::vector<Edge> functions) {
  assert(variables.size() == functions.size());
  Circuit circuit{given.prefix, Gates(given.gates.inputs()), Gates::kFalse, {}};
  Gates& gates = circuit.gates;
  const auto with_ands = [&](GateKind kind, std::vector<Edge>& operands) {
    return kind == kAndGate ? gates.all(operands) : gates.make_binary(kind, operands);
  };
  circuit.output = rebuild_cone(given, with_ands, &functions);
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
