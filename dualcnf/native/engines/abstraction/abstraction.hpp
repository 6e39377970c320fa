// Clausal abstraction on a circuit, after CQESTO (Janota, 2018).
//
// It is refinement in which a condition is one gate. A core names the subcircuits that beat a
// block, and the winner's moves are put into them. Near the end of the prefix a block also looks
// ahead, through copies of its goal under the opponent's latest moves, as in CAQE (Tentrup, 2017).
#pragma once

#include <deque>

#include "engines/abstraction/block.hpp"
#include "engines/abstraction/projection.hpp"
#include "engines/expansion/expansion.hpp"
#include "engines/refinement/refinement.hpp"

namespace dualcnf {

class Abstraction : public Refinement<Valuation> {
 public:
  // The circuit must outlive this. If its value is `known`, the loser does not look ahead.
  // `patience` is a factor on how long a block waits to empty its solver, and to widen.
  Abstraction(const Circuit& circuit, const Options& options, NewSat new_sat, double patience,
              bool certifies, std::optional<bool> known);

  // Not if the loser had copies: a core may then say that it loses, but not to which move.
  bool has_strategy() const;
  // Once it has the value, tries for so many steps to make the strategy smaller. It cannot run
  // again.
  void trim(uint64_t steps);
  Strategy strategy() const final;
  size_t bytes() const final { return kWireBytes * play_.gates().wires(); }

 protected:
  Abstraction(const Circuit& circuit, const Options& options, NewSat new_sat, double patience,
              bool certifies, Level first, bool widens);

  // For the levels that the play has gained.
  void add_blocks();
  // No block need wait to learn what it can see of its goal. `told` is by level.
  void announce(std::array<Edge, 2> goals, const std::vector<bool>& told);

  std::deque<Block> blocks_;  // by level; the one at 0 is unused

 private:
  static constexpr size_t kWireBytes = 40;  // with the SAT solvers

  void enter() final { play_.enter(turn_); }
  std::optional<bool> move(uint64_t end) final;
  void generalise(DecisionList& rules) final;
  void avoid() final;

  const Block::Setting setting_;
  const Moves moves_;                  // how far they are generalised
  const bool widens_;                  // whether the last block may
  std::map<Level, Expansion> copies_;  // of the blocks that look ahead
};

}  // namespace dualcnf
