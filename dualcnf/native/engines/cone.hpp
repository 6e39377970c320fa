// The gates that feed a circuit's output, to be copied with other edges put in for the inputs.
#pragma once

#include "core/interrupts.hpp"
#include "preprocessing/circuit/circuit.hpp"

namespace dualcnf {

class Cone {
 public:
  // The circuit must outlive this. Gates that read no input from the `first` on are not copied,
  // and stand for themselves.
  explicit Cone(const Circuit& circuit, uint32_t first = 0)
      : circuit_(circuit), readers_(fanouts(circuit)) {
    std::vector<bool> varies;
    for (uint32_t node = 0; node < readers_.size(); ++node) {
      images_.push_back(make_lit(node));
      varies.push_back(node > first && !circuit.gates.is_gate(node));
      if (!circuit.gates.is_gate(node) || !readers_[node]) continue;
      const Span<Edge> in = circuit.gates.operands(node);
      varies[node] = std::any_of(in.begin(), in.end(), [&](Edge e) { return varies[var_of(e)]; });
      if (varies[node]) gates_.push_back(node);
    }
  }

  // Operands first.
  const std::vector<uint32_t>& gates() const { return gates_; }
  bool reads(uint32_t input) const { return readers_[input + 1]; }
  // What is put in for that input; at first, itself.
  Edge& operator[](uint32_t input) { return images_[input + 1]; }

  // Returns the copy of the output.
  template <class Target>
  Edge copy(Target& target) {
    const auto image = [&](Edge edge) { return images_[var_of(edge)] ^ is_negative(edge); };
    std::vector<Edge> operands;
    InterruptPoll poll;
    for (uint32_t gate : gates_) {
      poll.tick();
      operands.clear();
      for (Edge edge : circuit_.gates.operands(gate)) operands.push_back(image(edge));
      images_[gate] = target.make(circuit_.gates.kind(gate), operands);
    }
    return image(circuit_.output);
  }

 private:
  const Circuit& circuit_;
  const Array<uint32_t> readers_;  // by node
  std::vector<uint32_t> gates_;    // that are copied
  Array<Edge> images_;             // by node: its edge in the latest copy
};

}  // namespace dualcnf
