// Ternary simulation of a circuit under a partial assignment, event by event, with a trail.
//
// Values only travel from the inputs up. So a gate that has one has it under every extension of
// the assignment, and the gates that are still open are what is left of the circuit.
#pragma once

#include "preprocessing/circuit/circuit.hpp"

namespace dualcnf {

class Ternary {
 public:
  // The circuit must outlive this. Work is added to `steps`.
  Ternary(const Circuit& circuit, uint64_t& steps);

  bool holds(Edge edge) const { return true_[edge]; }
  bool is_open(Edge edge) const { return !(true_[edge] | true_[negated(edge)]); }
  // Of an open AND.
  uint32_t open_operands(uint32_t gate) const { return open_[gate]; }
  // Calls `visit` with each gate that reads the node.
  template <class Visit>
  void for_each_reader(uint32_t node, Visit visit) const {
    for (uint32_t row = 0; row < 3; ++row) {
      for (uint32_t gate : readers_[3 * node + row]) visit(gate);
    }
  }

  // The edge is an open input's.
  void assign(Edge edge);
  const std::vector<Edge>& trail() const { return trail_; }
  void backtrack(size_t size);

 private:
  Span<uint32_t> ands(Edge edge) const { return readers_[3 * var_of(edge) + is_negative(edge)]; }
  void set(Edge edge) { true_[trail_.emplace_back(edge)] = true; }
  void evaluate(uint32_t gate);

  const Gates& gates_;
  uint64_t& steps_;
  Table<uint32_t> readers_;  // three rows a node: ANDs of it, ANDs of its negation, other gates
  Array<uint8_t> true_;      // by edge
  Array<uint32_t> open_;     // by AND: operands that are not true
  std::vector<Edge> trail_;  // true edges, in order
};

}  // namespace dualcnf
