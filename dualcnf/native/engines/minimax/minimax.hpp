// Minimax with a transposition table: AND/OR search with formula caching.
//
// It branches on an outermost open input, and the first value that wins for that input's player
// cuts the other off. That is the definition of a QBF's value. Beyond it, it only plays unit and
// pure literals, and looks up positions whose remaining formula it has decided before. Games reach
// one board by many orders of moves, which is what clause learning is slow to see.
//
// A block may put off a few of its moves. If no other one wins, it goes through all of them again.
#pragma once

#include <functional>

#include "engines/kernel.hpp"
#include "engines/minimax/ordering.hpp"
#include "engines/minimax/plan.hpp"
#include "engines/minimax/transpositions.hpp"

namespace dualcnf {

class Minimax final : public Kernel {
 public:
  // The position must outlive this. A block puts off at most so many moves.
  Minimax(Position& position, bool certifies, size_t table_bytes, uint32_t most_put_off);

  // Starts anew after these literals, on a `Cofactor`. The table holds for any play, so it stays.
  void assume(IntSpan cube);
  std::optional<bool> run(uint64_t steps) override;
  Ints first_moves() const override;
  Strategy strategy() const override {
    return strategy_with([](Functions&) {});
  }
  // `more` may give further functions, of inputs that no position reads.
  Strategy strategy_with(const std::function<void(Functions&)>& more) const;

  // How many decisions have kept their first value for the later half of the run. Each may double
  // the work that is left.
  size_t standing_decisions() const;
  uint64_t steps() const override { return position_.steps; }
  size_t bytes() const override { return table_.bytes() + plan_.bytes(); }
  Statistics statistics() const override {
    return {{"positions", positions_}, {"transpositions", hits_}};
  }

 private:
  struct Result {
    bool value;
    Plan::Id plan;
  };
  struct Frame {
    Key key;
    size_t settled;  // the number of moves before its decision
    uint64_t start;  // the steps when it branched
    Edge decision;
    bool is_second;                 // whether it has gone on to the opposite
    std::optional<Plan::Id> first;  // then, the answer to the first, unless that was put off
    size_t opening;                 // the frame of the block's first decision
    uint32_t may_put_off;           // in that frame: how many more moves
  };

  void enter(Frame& frame);
  bool is_put_off();
  void descend(Edge decision);
  void ascend(std::optional<Result> result);
  Result after_moves(Result result, size_t moves);

  Position& position_;
  const bool certifies_;  // if not, the plan has only the first block's moves
  uint64_t positions_ = 0, hits_ = 0;
  Transpositions table_;  // results, as twice the plan plus the value
  Plan plan_;
  MoveOrdering ordering_;
  const uint32_t most_put_off_;
  std::vector<Frame> frames_;  // kept for their memory, beyond the depth too
  size_t depth_ = 0;           // of the frame to enter next
  std::optional<Result> result_;
};

}  // namespace dualcnf
