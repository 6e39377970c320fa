// A circuit in the middle of a play, and the rewrites that abstraction learns by (Janota, 2018).
//
// Blocks count from 1, and a node's level is the innermost block that it reads. A move changes no
// node of a lower level, so values are up to date for the levels that have been played.
#pragma once

#include "circuit/circuit.hpp"

namespace dualcnf {

class Valuation {
 public:
  explicit Valuation(const Circuit& circuit);

  const Gates& gates() const { return gates_; }
  Level blocks() const { return by_level_.size() - 1; }
  Level level(Edge edge) const { return levels_[var_of(edge)]; }
  bool holds(Edge edge) const { return values_[var_of(edge)] != is_negative(edge); }

  // A new input, which is false. Levels up to that one come into being.
  Edge add_input(Level level);
  void set_input(uint32_t node, bool value) { values_[node] = value; }
  // From now on, `evaluate` looks after the edge. Any other is right only just after it is made.
  void watch(Edge edge);
  // Brings the level's watched gates up to date with its inputs.
  void evaluate(Level level);

  Edge all(std::vector<Edge>& operands) { return make(kAndGate, operands); }
  Edge make(GateKind kind, std::vector<Edge>& operands);
  // A word for each node, for the rewrite at hand. `make` may move it.
  uint32_t& scratch(uint32_t node) { return images_[make_lit(node)]; }
  // What the edge implies about the blocks up to `last`: each input further in is taken to have,
  // in each place, the value that helps.
  Edge optimistic(Edge edge, Level last);

  // The nodes below the edge that `wanted` lets in, operands first.
  template <class Wanted>
  std::vector<uint32_t> cone(Edge root, Wanted wanted) {
    std::vector<uint32_t> nodes;
    const auto visit = [&](Edge edge) {
      if (seen_[var_of(edge)] || !wanted(edge)) return;
      seen_[var_of(edge)] = true;
      nodes.push_back(var_of(edge));
    };
    visit(root);
    for (size_t at = 0; at < nodes.size(); ++at) {
      if (!gates_.has_operands(nodes[at])) continue;
      for (Edge operand : gates_.operands(nodes[at])) visit(operand);
    }
    for (uint32_t node : nodes) seen_[node] = false;
    std::sort(nodes.begin(), nodes.end());
    return nodes;
  }

 private:
  void add_node(Level level, bool value);
  void add_new_gates();
  bool compute(uint32_t gate) const;

  Gates gates_;                                  // the circuit's, then those that rewrites made
  Array<Level> levels_;                          // by node
  Array<uint8_t> values_;                        // by node
  Array<uint8_t> watched_;                       // by node
  Array<uint8_t> seen_;                          // by node; all false outside `cone`
  Array<Edge> images_;                           // by edge, during a rewrite
  std::vector<std::vector<uint32_t>> by_level_;  // the watched gates, operands first
};

}  // namespace dualcnf
