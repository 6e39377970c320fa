// Copies of a player's goal, each under an assignment to the opponent's inputs, as in ∀Exp+Res.
//
// A copy has the opponent's moves as constants, and new inputs for the player's own. Copies share
// those of a block if the opponent's moves before it are the same. A winning strategy has answers
// to all these moves at once, so a player who must satisfy all copies gives up no winning move.
#pragma once

#include <map>

#include "engines/cone.hpp"

namespace dualcnf {

class Expansion {
 public:
  using Answer = std::vector<Edge>;  // the new inputs for one of the player's blocks

  // The circuit must outlive this, and the player wants that value. Inputs before the `first` stay
  // as they are, and so do their gates.
  Expansion(const Circuit& circuit, bool value, uint32_t first)
      : prefix_(circuit.prefix), value_(value), first_(first), cone_(circuit, first) {}

  // The goal under these moves, or true if it has had that copy. `opponent(input)` is asked for
  // their values in order, and `add_input()` for the target's new inputs.
  template <class Target, class Opponent, class AddInput>
  Edge add(Target& target, Opponent opponent, AddInput add_input) {
    const auto is_next = [&](size_t at, bool player) {
      return at < prefix_.size() && (prefix_[at] > 0) == player;
    };
    bool is_new = true;
    latest_.clear();
    for (uint32_t at = first_; at < prefix_.size();) {
      std::vector<bool> move;
      for (; is_next(at, !value_); ++at) move.push_back(opponent(at)), cone_[at] = move.back();
      const auto before = reinterpret_cast<uintptr_t>(latest_.empty() ? nullptr : latest_.back());
      const auto found = answers_.try_emplace({before, move});
      Answer& answer = found.first->second;
      is_new = found.second;
      for (size_t i = 0; is_next(at, value_); ++at, ++i)
        cone_[at] = is_new ? answer.emplace_back(add_input()) : answer[i];
      latest_.push_back(&answer);
    }
    return is_new ? cone_.copy(target) ^ !value_ : Gates::kTrue;
  }
  // Those of the last copy, in order. They last as long as this.
  const std::vector<const Answer*>& latest() const { return latest_; }

 private:
  const Ints& prefix_;
  const bool value_;
  const uint32_t first_;
  Cone cone_;
  // A tree: by the address of the answer before, and the opponent's next move.
  std::map<std::pair<uintptr_t, std::vector<bool>>, Answer> answers_;
  std::vector<const Answer*> latest_;
};

}  // namespace dualcnf
