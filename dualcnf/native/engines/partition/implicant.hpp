// Takes the innermost layer out of a cube, for the player who has just made it true.
//
// Each of its gates is justified by operands that force its value: one false operand of a false
// AND, and otherwise all that it reads now. That ends at the block's inputs and at outer signals.
// Wherever those signals hold, the same move makes the cube true again.
#pragma once

#include "engines/partition/board.hpp"

namespace dualcnf {

class Implicant {
 public:
  // Both must outlive this.
  Implicant(const Board& board, uint64_t& steps);

  // The cube holds, and none of its edges is further in than that level.
  void regress(std::vector<Edge>& cube, Level level);

 private:
  uint32_t cost(Edge edge) const { return costs_[var_of(edge)]; }
  void estimate_costs();
  void need(Edge edge);
  void justify(Edge edge);

  const Board& board_;
  const Truth& truth_;
  uint64_t& steps_;
  Level level_ = 0;            // that is being taken out
  Array<uint32_t> costs_;      // by node: about how many outer signals it would add
  std::vector<Edge> outer_;    // the result so far
  std::vector<Edge> forced_;   // gates whose operands leave no choice
  std::vector<Edge> choices_;  // false ANDs. They wait, since what is needed anyway is free
};

}  // namespace dualcnf
