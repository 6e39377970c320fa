// Clausal abstraction on a circuit, after CQESTO (Janota, 2018), less the SAT solvers.
//
// The blocks move in turn, each within what it has learned. When one has no move, the core names
// subcircuits that beat it. With the winner's own moves put in, they are a condition on the loser's
// earlier blocks, which must now avoid it. Wherever the condition holds, the winner can make those
// moves again, so the loser gives up only lost positions; and the current one is among them, so the
// search ends. The conditions and their moves, in order, are the winner's strategy.
#pragma once

#include <optional>

#include "engines/abstraction/block.hpp"
#include "engines/abstraction/copies.hpp"
#include "engines/abstraction/projection.hpp"
#include "engines/abstraction/trimmer.hpp"

namespace dualcnf {

class Abstraction {
 public:
  Abstraction(const Circuit& circuit, const Options& options, bool certifies);

  // Passes over the blocks whose last move still does. Returns one that needs its SAT solver, or 0
  // once the formula is decided.
  Level advance();
  // For that block: whether it needs a new solver, the clauses that it lacks, what to assume, and
  // its soft literals.
  bool take_reset() { return blocks_[turn_].take_reset(); }
  Ints take_clauses() { return blocks_[turn_].take_clauses(); }
  Ints assumptions() const { return blocks_[turn_].assumptions(valuation_); }
  Ints soft_literals() const { return blocks_[turn_].soft_literals(valuation_); }
  // The SAT solver's answer: which variables are true, or which assumptions failed.
  void play(const std::function<bool(uint32_t)>& in_model);
  void fail(IntSpan core);

  size_t wires() const { return valuation_.gates().wires(); }
  size_t refinements() const { return refinements_; }
  bool value() const { return value_; }
  // The outermost block's last move, which wins if its player does.
  Ints first_moves() const;
  // Not if the loser had copies: a core may then say that it loses, but not to which move.
  bool has_strategy() const { return !copies_ || !copies_->made(!value_); }
  Strategy strategy() const;
  // Before that, if the outermost block has lost: a SAT problem, and then its core.
  std::optional<Trimmer> trimmer() const;
  void trim(const Trimmer& trimmer, IntSpan core);

 protected:
  // The levels before `first` are nobody's: the caller sets their inputs.
  Abstraction(const Circuit& circuit, const Options& options, bool certifies, Level first,
              bool first_exists);

  bool existential(Level level) const { return level % 2 == odd_blocks_exist_; }
  // For the levels that the valuation has gained.
  void add_blocks();
  void require(Level level, Edge edge);
  // No block need wait to learn what it can see of its goal. `told` is by level.
  void announce(std::array<Edge, 2> goals, const std::vector<bool>& told);

  const Options options_;
  const Level first_;            // the first block that moves
  Valuation valuation_;          // the play so far
  std::array<Edge, 2> wins_;     // by value: a whole play in which it holds has that value
  Level turn_;                   // the block to move; 0 once decided
  Edge last_condition_ = kNone;  // once decided: where that value holds

 private:
  void learn(Edge condition, bool value);

  const Ints prefix_;            // of the circuit's inputs
  const bool odd_blocks_exist_;  // whether blocks 1, 3, … are existential
  const bool certifies_;         // whether `rules_` are kept
  const Moves moves_;            // how far they are generalised
  size_t refinements_ = 0;
  std::vector<Block> blocks_;     // by level; the one at 0 is unused
  std::optional<Copies> copies_;  // if the prefix is fixed
  Table<Edge> rules_[2];  // by the value that a player wants: a condition, then inputs and moves
  bool value_ = false;    // the formula's, once decided
};

}  // namespace dualcnf
