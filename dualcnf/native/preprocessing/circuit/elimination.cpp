// Inputs keep their nodes through all rounds, and are numbered anew only in the result.
#include "preprocessing/circuit/elimination.hpp"

namespace dualcnf {

Elimination::Elimination(const Circuit& given, IntSpan kept_variables, uint64_t budget)
    : circuit(given),
      kept(given.prefix.size() + 1),
      steps(budget),
      budget_(budget),
      adapter_(given.prefix) {
  for (int32_t variable : kept_variables) {
    if (const Var var = adapter_.variables.find(variable); var != kNone) kept[var + 1] = true;
  }
}

Circuit Elimination::blank(Images& images) const {
  images.assign(circuit.gates.nodes(), kNone);
  for (uint32_t node = 0; !circuit.gates.is_gate(node); ++node) images[node] = make_lit(node);
  return {circuit.prefix, Gates(circuit.gates.inputs()), kNone, {}};
}

Edge Elimination::copy(uint32_t gate, const Images& images, Circuit& target) {
  poll_.tick();
  operands_.clear();
  for (Edge edge : circuit.gates.operands(gate)) {
    assert(images[var_of(edge)] != kNone);
    operands_.push_back(images[var_of(edge)] ^ is_negative(edge));
  }
  const Edge edge = target.gates.make(circuit.gates.kind(gate), operands_);
  target.two_sided.resize(target.gates.nodes());
  if (circuit.two_sided[gate]) target.two_sided[var_of(edge)] = true;
  return edge;
}

void Elimination::replace(Circuit& target, const Images& images, Span<uint32_t> inputs,
                          std::vector<Edge> functions) {
  assert(inputs.size() == functions.size());
  std::vector<Edge> before(circuit.gates.inputs());
  for (Var var = 0; var < before.size(); ++var) before[var] = Adapter::before(make_lit(var));
  compose(target.gates, before, {}, functions, adapter_.gates);
  for (size_t i = 0; i < inputs.size(); ++i) moves_.emplace_back(inputs[i] - 1, functions[i]);
  target.output = images[var_of(circuit.output)] ^ is_negative(circuit.output);
  target.two_sided.resize(target.gates.nodes());
  steps -= 12 * target.gates.wires();
  circuit = simplify(std::move(target));
}

Eliminated Elimination::result() {
  const Array<uint32_t> read = fanouts(circuit);
  Ints prefix;
  Images images(circuit.gates.nodes());
  for (uint32_t node = 1; node <= circuit.prefix.size(); ++node) {
    if (!read[node] && !kept[node]) continue;
    images[node] = Gates::input(prefix.size());
    prefix.push_back(circuit.prefix[node - 1]);
  }
  Eliminated out{{prefix, Gates(prefix.size()), kNone, {}}, {}, budget_ - steps};
  for (uint32_t node = circuit.gates.inputs() + 1; node < images.size(); ++node) {
    if (read[node]) images[node] = copy(node, images, out.circuit);
  }
  out.circuit.output = images[var_of(circuit.output)] ^ is_negative(circuit.output);
  out.circuit.two_sided.resize(out.circuit.gates.nodes());
  for (bool value : {false, true}) {
    Adapter own = adapter_;
    for (const auto& [var, function] : moves_) {
      if (own.variables.universal(var) != value) own.play(var, function);
    }
    out.adapters[value] = own.finish();
  }
  return out;
}

}  // namespace dualcnf
