// Partition search (Ginsberg, 1996): minimax that learns sets of positions, not single ones.
//
// It is refinement in which a condition stays a cube of the signals that cross between layers. An
// implicant of the move just made takes a block out of it. Cubes say less than the gates that
// abstraction learns, but the circuit never grows, and one is learned in microseconds.
#pragma once

#include <deque>

#include "engines/partition/implicant.hpp"
#include "engines/partition/layer_solver.hpp"
#include "engines/partition/walk.hpp"
#include "engines/refinement/refinement.hpp"

namespace dualcnf {

class PartitionSearch final : public Refinement<Board> {
 public:
  // `patience` is a factor on how much it learns before it forgets. Walks go on in a block while
  // they save `least_gain` of its cubes.
  PartitionSearch(const Circuit& circuit, bool certifies, uint64_t seed, double patience,
                  double least_gain);

  // Starts anew, with these literals in the first move. What it has learned are the opponents' wins
  // after a move, which hold whatever narrowed the choice of that move. It must not certify.
  void assume(IntSpan literals);
  // From only those rules that the answer rests on.
  Strategy strategy() const override;
  size_t bytes() const override;

 private:
  LayerSolver& solver() { return solvers_[turn_ - 1]; }
  void enter() override;
  std::optional<bool> move(uint64_t end) override;
  void generalise(DecisionList& rules) override;
  void avoid() override { solver().avoid(cube_, Cdcl::kLemma, origin_); }

  const uint64_t seed_;
  const double patience_;
  std::vector<Edge> assumed_;
  Implicant implicant_;
  Walk walk_;
  std::deque<LayerSolver> solvers_;  // by level, from 1; each is made on its first turn
  Derivations derivations_;          // if it certifies
  Derivations::Id origin_ = Derivations::kGiven;  // of the cube
};

}  // namespace dualcnf
