// Copies the cone of a circuit's output, gate by gate, into other gates over the same inputs.
#pragma once

#include "core/interrupts.hpp"
#include "preprocessing/circuit/circuit.hpp"

namespace dualcnf {

// `make(kind, operands)` gives the copy of a gate from those of its operands, which it may change.
// Returns the copy of the output. The cones of any `others` are copied too, and those edges are
// rewritten to their copies.
template <class Make>
Edge rebuild_cone(const Circuit& circuit, Make make, std::vector<Edge>* others = nullptr) {
  const Array<uint32_t> read = fanouts(circuit, others ? *others : Span<Edge>());
  Array<Edge> images(circuit.gates.nodes());
  const auto image = [&](Edge edge) { return images[var_of(edge)] ^ is_negative(edge); };
  std::vector<Edge> operands;
  InterruptPoll poll;
  for (uint32_t node = 0; node < images.size(); ++node, poll.tick()) {
    images[node] = make_lit(node);
    if (!circuit.gates.is_gate(node) || !read[node]) continue;
    operands.clear();
    for (Edge edge : circuit.gates.operands(node)) operands.push_back(image(edge));
    images[node] = make(circuit.gates.kind(node), operands);
  }
  for (size_t i = 0; others && i < others->size(); ++i) (*others)[i] = image((*others)[i]);
  return image(circuit.output);
}

}  // namespace dualcnf
