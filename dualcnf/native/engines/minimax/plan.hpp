// The winner's side of a search, as a graph in which a transposition is a shared node.
//
// A node plays an input true, or branches on one of the loser's. The search branches only on an
// outermost open input, so whatever is played below a branch may read it. The loser's unit and pure
// literals need no branch: the same moves win against their other values too.
#pragma once

#include "checking/functions.hpp"

namespace dualcnf {

class Plan {
 public:
  using Id = uint32_t;
  static constexpr Id kWon = 0;  // no further input need be true

  Id move(uint32_t input, Id next) { return add({input, next, kNone}); }
  Id branch(Edge input, Id then, Id otherwise);
  // From there on, the winner follows a strategy that was found by other means.
  Id leaf(Strategy strategy);
  size_t bytes() const { return nodes_.size() * sizeof(Node); }

  // The inputs that are played true before the first branch.
  std::vector<uint32_t> opening(Id root) const;
  // The winner's functions must have been started.
  void define(Id root, Functions& functions) const;

 private:
  struct Node {
    uint32_t input;      // 0 for a leaf, whose `then` is its place among the strategies
    Id then, otherwise;  // earlier nodes; a move has only the first
  };

  Id add(Node node);

  std::vector<Strategy> leaves_;
  Array<Node> nodes_ = Array<Node>(1);
};

}  // namespace dualcnf
