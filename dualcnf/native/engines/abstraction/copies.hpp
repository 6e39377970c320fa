// Expansion refinement, as in CAQE (Tentrup, 2017): a block looks ahead through a copy of its goal.
//
// The copy has the opponent's later moves as constants, and the player's own later inputs as new
// inputs of the block. Copies share those of a block if the opponent's moves before it are the
// same. A winning strategy has answers to all these moves at once, so the block gives up no winning
// move.
#pragma once

#include <array>
#include <map>

#include "core/options.hpp"
#include "engines/abstraction/valuation.hpp"

namespace dualcnf {

class Copies {
 public:
  Copies(const Circuit& circuit, const Valuation& valuation, const Options& options);

  // Whether the block looks ahead. Its player wants that value.
  bool wanted(Level level, bool value) const;
  // The player's goal under the opponent's latest moves; true if the block has had that copy.
  Edge make(Valuation& valuation, Edge goal, Level level, bool value);
  bool made(bool value) const { return made_[value]; }

 private:
  Level blocks() const { return starts_.size() - 2; }
  bool substitute(Valuation& valuation, Level level);

  const Level depth_;                 // the most blocks that a copy may span
  const std::array<bool, 2> wanted_;  // by the player's value
  std::array<bool, 2> made_{};        // likewise
  std::vector<uint32_t> starts_;      // by level: its first input of the circuit's own
  // From a context and the opponent's next move, to the first new input after it. That input, or
  // at the start the level, also names the context that follows.
  std::map<std::pair<uint64_t, std::vector<bool>>, uint32_t> contexts_;
};

}  // namespace dualcnf
