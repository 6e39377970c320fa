// Clausal abstraction on a circuit, after Janota's CQESTO, less the SAT solvers.
//
// The blocks move in turn, each within what it has learned. When one has no move, the core names
// subcircuits that beat it. With the winner's own moves put in, they are a condition on the loser's
// earlier blocks, which must now avoid it. The conditions, in order, are the winner's strategy.
#pragma once

#include <utility>

#include "abstraction/block.hpp"
#include "proof/functions.hpp"

namespace dualcnf {

class Abstraction {
 public:
  Abstraction(const Circuit& circuit, const Options& options);

  // Passes over the blocks whose last move still does. Returns one that needs its SAT solver, or 0
  // once the formula is decided.
  Level advance();
  // For that block: its clauses since it was last asked, and what to assume.
  Ints take_clauses() { return std::exchange(unsent_[turn_], Ints()); }
  Ints assumptions() const { return blocks_[turn_].assumptions(valuation_); }
  // The SAT solver's answer: which variables are true, or which assumptions failed.
  void play(const std::function<bool(uint32_t)>& in_model);
  void fail(IntSpan core);

  size_t wires() const { return valuation_.gates().wires(); }
  bool value() const { return value_; }
  // The outermost block on the board, which wins if its player does.
  Ints first_moves() const;
  Strategy strategy() const;

 private:
  bool existential(Level level) const { return level % 2 == odd_blocks_exist_; }
  void require(Level level, Edge edge);
  void learn(Edge condition, bool value);

  const Ints prefix_;
  const bool odd_blocks_exist_;
  const Edge output_;
  Valuation valuation_;
  std::vector<Block> blocks_;  // by level
  std::vector<Ints> unsent_;
  Table<Edge> rules_[2];  // by the value that a player wants: a condition, then the moves to make
  Level turn_ = 1;
  bool value_ = false;
};

}  // namespace dualcnf
