// A position that is a conjunction of BDDs, which is never built: each move takes every BDD one
// edge down. Their nodes are canonical, so the set of them is the key.
//
// The BDDs are ordered as the prefix is, so the topmost of their variables is an outermost one.
#pragma once

#include "checking/functions.hpp"
#include "engines/minimax/position.hpp"

namespace dualcnf {

class Diagrams : public Position {
 public:
  // Nodes 0 and 1 are the constants. Each later one is a variable and two earlier nodes: for false
  // and for true. `roots` are the conjuncts.
  Diagrams(IntSpan inputs, IntSpan nodes, IntSpan roots);

  Goal start() const override { return {true, roots_, 0}; }
  void play(Edge input, Goal& goal) override;
  std::optional<bool> enter(Goal& goal, Key& key) override;

  // Each row is a literal, which is to hold just where all the nodes after it do, counted from 1.
  void define(IntSpan rows, Functions& functions) const;

 private:
  struct Node {
    uint32_t input;        // as a node of gates; kNone for a constant
    uint32_t children[2];  // by its value
  };

  Array<Node> nodes_;
  std::vector<Edge> roots_;
  uint32_t last_ = 0;  // the innermost input that a conjunct reads
};

}  // namespace dualcnf
