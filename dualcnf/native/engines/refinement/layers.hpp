// A circuit in layers, one for each block: its inputs, and the gates that read none further in.
//
// Blocks count from 1, and a node's level is its layer. Every new gate gets its level at once, so
// the result of a rewrite can be read like any edge.
#pragma once

#include "preprocessing/circuit/circuit.hpp"

namespace dualcnf {

class Layers {
 public:
  const Ints& prefix() const { return prefix_; }
  const Gates& gates() const { return gates_; }
  Edge output() const { return output_; }
  Level level(Edge edge) const { return levels_[var_of(edge)]; }
  // The last block that moves; 0 if there is none.
  Level last() const { return last_; }
  // The value that a block's player wants.
  bool owner(Level level) const { return level % 2 == (prefix_[0] > 0); }

 protected:
  Layers(const Ints& prefix, Gates gates, Edge output)
      : prefix_(prefix), gates_(std::move(gates)), output_(output), levels_(1) {
    for (size_t i = 0; i < prefix.size(); ++i)
      levels_.push_back(last_ += i == 0 || (prefix[i] < 0) != (prefix[i - 1] < 0));
    add_levels();
  }

  // For the gates that have none yet.
  void add_levels() {
    for (uint32_t node = levels_.size(); node < gates_.nodes(); ++node) {
      Level innermost = 0;
      for (Edge operand : gates_.operands(node)) innermost = std::max(innermost, level(operand));
      assert(innermost > 0);  // a gate of constants would have been folded
      levels_.push_back(innermost);
    }
  }

  const Ints prefix_;
  Gates gates_;
  Edge output_;
  Array<Level> levels_;  // by node
  Level last_ = 0;
};

}  // namespace dualcnf
