// Clauses for a SAT solver from a growing circuit (Plaisted and Greenbaum, 1986).
//
// An edge's literal only has to imply the edge, so a gate gets just the directions that are needed.
// A model may then be wrong about a gate, but its inputs make every asserted edge true. Variables
// are numbered as they are first met, so the solver never sees a gate that nothing needs.
#pragma once

#include "preprocessing/circuit/circuit.hpp"

namespace dualcnf {

class Clausifier {
 public:
  // The clauses that make the edge true, but for those that were given before.
  Ints assert_true(const Gates& gates, Edge root);
  // Likewise, those that make the edge's literal imply the edge.
  Ints define(const Gates& gates, Edge edge);
  // Gives a new variable two rails: a SAT variable for each sign, which clauses only ever want
  // true. It is for the caller to keep one of them false.
  void split(const Gates& gates, Edge variable);

  // 0 if no clause has the node.
  int32_t literal(Edge edge) const { return edge < numbers_.size() ? numbers_[edge] : 0; }
  // Whether some clause has the edge's literal as a way to be satisfied.
  bool needs(Edge edge) const { return literal(edge) != 0 && marks_[edge] & kNeeded; }

 private:
  static constexpr uint8_t kNeeded = 1, kAsserted = 2, kSplit = 4;

  void make_room(const Gates& gates);
  int32_t need(Edge edge);
  void encode_pending(const Gates& gates, Ints& clauses);

  Ints numbers_;               // by edge: its SAT literal, or 0
  Array<uint8_t> marks_;       // by edge: kNeeded, kAsserted and kSplit
  std::vector<Edge> pending_;  // needed, and still without their clauses
  int32_t last_ = 0;           // the largest SAT variable so far
};

}  // namespace dualcnf
