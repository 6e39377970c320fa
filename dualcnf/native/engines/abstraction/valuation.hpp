// A circuit in the middle of a play, and the rewrites that abstraction learns by (Janota, 2018).
//
// Most learned gates have nothing to say about the play at hand, so a gate is evaluated only when
// it is asked for. Its value stands until an input changes at or outside the level of the operands
// that settled it.
#pragma once

#include "engines/refinement/layers.hpp"

namespace dualcnf {

class Valuation : public Layers {
 public:
  explicit Valuation(const Circuit& circuit);

  // For the levels that have been entered, in order, since an outer input last changed.
  bool holds(Edge edge) const {
    if (!is_known(edge)) evaluate(var_of(edge));
    return known_value(edge);
  }

  // A new input, which is false. Levels up to that one come into being.
  Edge add_input(Level level);
  void set_input(uint32_t node, bool value);
  void enter(Level level) { versions_[level] = std::max(versions_[level], versions_[level - 1]); }

  Edge all(std::vector<Edge>& operands) { return make(kAndGate, operands); }
  Edge both(Edge a, Edge b);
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
  struct Value {
    uint64_t version;    // that its cause had then
    Level cause;         // the innermost level that it rests on
    uint32_t hint : 31;  // of an AND: the operand that was last false
    uint32_t value : 1;
  };
  struct Frame {
    uint32_t gate, read;  // and how many of its operands
    Level cause;          // of those
  };

  bool is_known(Edge edge) const {
    const Value& value = values_[var_of(edge)];
    return value.version == versions_[value.cause];
  }
  bool known_value(Edge edge) const { return values_[var_of(edge)].value != is_negative(edge); }
  void evaluate(uint32_t node) const;
  Edge resume(Frame& frame) const;
  void grow();

  Array<uint8_t> seen_;               // by node; all false outside `cone`
  Array<Edge> images_;                // by edge, during a rewrite
  std::vector<uint64_t> versions_;    // by level: when an input at or outside it last changed
  uint64_t clock_ = 1;                // the latest version
  mutable Array<Value> values_;       // by node
  mutable std::vector<Frame> stack_;  // a deep circuit would overflow a recursion
};

// What remains of an edge below the ANDs at its top, but for the edges that are `seen`.
std::vector<Edge> split_conjuncts(const Gates& gates, Edge root, std::vector<bool>& seen);

}  // namespace dualcnf
