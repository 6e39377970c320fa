// What one block's SAT solver sees (Janota, 2018): its own inputs, the gates that read them, and
// one variable for each subcircuit that the blocks further out have decided.
//
// Those variables are fixed by assumptions alone. So the clauses hold in every play, and a core is
// a reason to lose that reaches beyond the current one.
#pragma once

#include <functional>
#include <unordered_map>

#include "abstraction/valuation.hpp"
#include "circuit/clausifier.hpp"

namespace dualcnf {

class Block {
 public:
  Block(Level level, const Options& options)
      : level_(level), group_(options("abstraction.group")), seed_(options("seed")) {}

  // From now on, the block's move must make the edge true. Returns the clauses that say so.
  Ints require(Valuation& valuation, Edge edge);
  // Whether the block's current move meets all that is required.
  bool satisfied(const Valuation& valuation) const;
  // The outer subcircuits whose values stand in the player's way.
  Ints assumptions(const Valuation& valuation) const;
  // The edges, true in the valuation, that some of those assumptions stand for.
  std::vector<Edge> reasons(const Valuation& valuation, IntSpan core) const;
  // Takes the block's move from a model.
  void play(Valuation& valuation, const std::function<bool(uint32_t)>& in_model) const;

 private:
  struct Copy {
    Edge original;  // in the valuation's gates
    Edge local;     // a variable of `gates_`, perhaps negated
  };

  Edge copy(Valuation& valuation, Edge edge);

  Level level_;            // which block this is
  bool group_;             // whether the outer operands of an AND are one variable
  uint64_t seed_;          // unless 0, it picks the sign that the SAT solver tries first
  Gates gates_{0};         // its view of the circuit
  Clausifier clausifier_;  // of that view
  std::unordered_map<uint32_t, Edge> copies_;  // by the valuation's node
  std::vector<Copy> inputs_;                   // its own, as far as they are read
  std::vector<Copy> decided_;                  // the outer subcircuits
  std::vector<Edge> required_;                 // edges of the valuation that a move must make true
};

}  // namespace dualcnf
