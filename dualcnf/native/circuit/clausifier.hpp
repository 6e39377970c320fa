// Clauses for a SAT solver from a growing circuit. A gate gets only the direction that is needed
// (Plaisted and Greenbaum), and variables are numbered as they are first met.
#pragma once

#include "circuit/circuit.hpp"

namespace dualcnf {

class Clausifier {
 public:
  // The clauses that make the edge true, but for those that were given before.
  Ints assert_true(const Gates& gates, Edge root);
  // Likewise, those that make the edge's literal imply the edge.
  Ints define(const Gates& gates, Edge edge);

  // 0 if no clause has the node.
  int32_t literal(Edge edge) const {
    const int32_t number = var_of(edge) < numbers_.size() ? numbers_[var_of(edge)] : 0;
    return is_negative(edge) ? -number : number;
  }
  // Whether some clause has the edge's literal as a way to be satisfied.
  bool needs(Edge edge) const { return literal(edge) != 0 && marks_[edge] & kNeeded; }

 private:
  static constexpr uint8_t kNeeded = 1, kAsserted = 2;

  void make_room(const Gates& gates);
  int32_t need(Edge edge);
  void encode_pending(const Gates& gates, Ints& clauses);

  Ints numbers_;          // by node
  Array<uint8_t> marks_;  // by edge
  std::vector<Edge> pending_;
  int32_t last_ = 0;
};

}  // namespace dualcnf
