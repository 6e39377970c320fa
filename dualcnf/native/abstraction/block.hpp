// What one block's SAT solver sees: its own inputs, the gates that read them, and one variable for
// each subcircuit that the blocks further out have decided.
#pragma once

#include <functional>
#include <unordered_map>

#include "abstraction/board.hpp"
#include "circuit/clausifier.hpp"

namespace dualcnf {

class Block {
 public:
  explicit Block(Level level) : level_(level) {}

  // Returns the clauses that say so.
  Ints require(Board& board, Edge edge);
  // Whether the block's move on the board meets all that is required.
  bool content(const Board& board) const;
  // The outer subcircuits whose values stand in the player's way.
  Ints assumptions(const Board& board) const;
  // The edges, true on the board, that some of those assumptions stand for.
  std::vector<Edge> reasons(const Board& board, IntSpan core) const;
  void play(Board& board, const std::function<bool(uint32_t)>& in_model) const;

 private:
  struct Copy {
    Edge original, local;
  };

  Edge copy(const Board& board, Edge edge);

  Level level_;
  Network network_{0};
  Clausifier clausifier_;
  std::unordered_map<uint32_t, Edge> copies_;  // by the board's node
  std::vector<Copy> inputs_, decided_;
  std::vector<Edge> required_;
};

}  // namespace dualcnf
