// What one block's SAT solver sees: its own inputs, the gates that read them, and one variable for
// each subcircuit that the blocks further out have decided.
#pragma once

#include <functional>
#include <unordered_map>

#include "abstraction/valuation.hpp"
#include "circuit/clausifier.hpp"

namespace dualcnf {

class Block {
 public:
  Block(Level level, const Options& options)
      : level_(level), group_(options("abstraction.group")) {}

  // Returns the clauses that say so.
  Ints require(Valuation& valuation, Edge edge);
  // Whether the block's move on the board meets all that is required.
  bool satisfied(const Valuation& valuation) const;
  // The outer subcircuits whose values stand in the player's way.
  Ints assumptions(const Valuation& valuation) const;
  // The edges, true on the board, that some of those assumptions stand for.
  std::vector<Edge> reasons(const Valuation& valuation, IntSpan core) const;
  void play(Valuation& valuation, const std::function<bool(uint32_t)>& in_model) const;

 private:
  struct Copy {
    Edge original, local;
  };

  Edge copy(const Valuation& valuation, Edge edge);

  Level level_;
  bool group_;  // whether the outer operands of an AND are one variable
  Gates gates_{0};
  Clausifier clausifier_;
  std::unordered_map<uint32_t, Edge> copies_;  // by the valuation's node
  std::vector<Copy> inputs_, decided_;
  std::vector<Edge> required_;
};

}  // namespace dualcnf
