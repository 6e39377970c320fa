// The method of clausal abstraction and of partition search, which differ in what they learn.
//
// The blocks move in turn, each within what it has learned. When the play ends or a block has no
// move, a cube of edges says why. With the winner's own moves taken out, it is a condition on the
// loser's earlier blocks, which must now avoid it. Wherever it holds, the winner can make those
// moves again, so the loser gives up only lost positions; and the current one is among them, so the
// search ends.
//
// The cubes and their moves, in order, are the winner's strategy. After a block's first rule that
// applies, the opponent makes a cube true that was learned before that rule. So an earlier rule
// applies further in, and in the end the output does.
#pragma once

#include "core/interrupts.hpp"
#include "engines/kernel.hpp"
#include "engines/refinement/decision_list.hpp"
#include "engines/refinement/layers.hpp"

namespace dualcnf {

// `Play` is `Layers` that also say whether an edge `holds`, for the blocks that have moved.
template <class Play>
class Refinement : public Kernel {
 public:
  std::optional<bool> run(uint64_t steps) final {
    for (const uint64_t end = steps_ + steps; !value_ && steps_ < end;) {
      const std::optional<bool> has_move = move(end);
      if (has_move) *has_move ? advance() : learn(!play_.owner(turn_));
    }
    return value_;
  }

  Ints first_moves() const override {
    Ints moves;
    for (size_t i = 0; i < play_.prefix().size() && play_.level(Gates::input(i)) == 1; ++i)
      moves.push_back((play_.holds(Gates::input(i)) ? 1 : -1) * std::abs(play_.prefix()[i]));
    return moves;
  }
  uint64_t steps() const final { return steps_; }
  Statistics statistics() const final { return {{"refinements", refinements_}}; }

 protected:
  // The levels before `first` are nobody's: the caller sets their inputs.
  Refinement(const Circuit& circuit, bool certifies, Level first)
      : certifies_(certifies),
        first_(first),
        play_(circuit),
        wins_{negated(play_.output()), play_.output()} {}

  // These are about the block whose turn it is. First: the outer blocks have moved anew.
  virtual void enter() = 0;
  // Whether it has a move, which it then makes; if not, the cube says why. Nothing, if it must be
  // asked again, as when the steps reach `end`.
  virtual std::optional<bool> move(uint64_t end) = 0;
  // Its player wins in the cube. Takes the block out of it, and keeps that rule if it certifies.
  virtual void generalise(DecisionList& rules) = 0;
  // Its player loses in the cube.
  virtual void avoid() = 0;

  void start() {
    value_.reset();
    refinements_ = 0;
    turn_ = first_ - 1;
    advance();
  }

  const bool certifies_;
  const Level first_;         // the first block that moves
  Play play_;                 // so far
  std::array<Edge, 2> wins_;  // by value: a whole play in which it holds has that value
  Level turn_ = 0;            // the block to move
  std::vector<Edge> cube_;    // that is being learned; once decided, where that value holds
  DecisionList rules_[2];     // by the value that a player wants
  std::optional<bool> value_;
  uint64_t steps_ = 0;

 private:
  void advance() {
    if (++turn_ <= play_.last()) return enter();
    const bool value = play_.holds(wins_[true]);
    cube_.assign(1, wins_[value]);
    learn(value);
  }

  // The formula has that value wherever the cube holds. Goes back to the loser's last say in it.
  void learn(bool value) {
    ++refinements_;
    for (InterruptPoll poll;; poll.tick(cube_.size())) {
      assert(std::all_of(cube_.begin(), cube_.end(), [&](Edge e) { return play_.holds(e); }));
      steps_ += cube_.size() / 4;
      turn_ = 0;
      for (Edge edge : cube_) turn_ = std::max(turn_, play_.level(edge));
      if (turn_ < first_) break;
      if (play_.owner(turn_) != value) return avoid();
      generalise(rules_[value]);
    }
    value_ = value;
  }

  uint64_t refinements_ = 0;  // since the start
};

}  // namespace dualcnf
