// One instance of the innermost block, beside the circuit: ∀x φ is ∀x (φ ∧ φ[x := 0]), and dually.
//
// An equation in which x cancels, as in x + h = x − b, shows there what it asks of the other
// inputs. The block's player, where it wins by the instance, plays 0; the opponent only has more
// to satisfy, so its strategy stays as it is.
#include "preprocessing/circuit/define.hpp"

namespace dualcnf {

Eliminated with_instance(const Circuit& circuit) {
  assert(!circuit.prefix.empty());
  Adapter adapter(circuit.prefix);
  const Var size = circuit.prefix.size();
  const bool universal = adapter.variables.universal(size - 1);
  Var first = size;
  while (first > 0 && adapter.variables.universal(first - 1) == universal) --first;

  Eliminated out{circuit, {}, 0};
  Gates& gates = out.circuit.gates;
  std::vector<Edge> images(circuit.gates.nodes(), Gates::kFalse), operands;
  const auto image = [&](Edge edge) { return images[var_of(edge)] ^ is_negative(edge); };
  for (Var var = 0; var < first; ++var) images[var + 1] = Gates::input(var);
  for (uint32_t node = size + 1; node < images.size(); ++node) {
    operands.clear();
    for (Edge edge : circuit.gates.operands(node)) operands.push_back(image(edge));
    images[node] = gates.make(circuit.gates.kind(node), operands);
  }
  std::vector<Edge> fails{image(circuit.output) ^ !universal};  // for the block's player
  out.circuit.output = gates.both(circuit.output ^ !universal, fails[0]) ^ !universal;
  out.circuit.two_sided.resize(gates.nodes());

  std::vector<Edge> before;
  for (Var var = 0; var < size; ++var) before.push_back(Adapter::before(make_lit(var)));
  out.adapters[universal] = adapter.finish();
  compose(gates, before, {}, fails, adapter.gates);
  for (Var var = first; var < size; ++var)
    adapter.play(var, adapter.gates.both(adapter.after(make_lit(var)), fails[0]));
  out.adapters[!universal] = adapter.finish();
  return out;
}

}  // namespace dualcnf
