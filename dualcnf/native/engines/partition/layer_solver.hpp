// Finds one block's moves: a SAT solver with the gates of its layer, and the cubes that it must
// avoid. Signals of outer layers are variables that only assumptions fix, so a core of them is a
// cube in which the player has no move left.
#pragma once

#include <unordered_map>

#include "engines/partition/board.hpp"
#include "engines/partition/cdcl.hpp"

namespace dualcnf {

class LayerSolver {
 public:
  // The board must outlive this. The solver is empty, and a seed other than 0 picks first moves.
  LayerSolver(Board& board, Level level, Cdcl solver, uint64_t seed);

  // The outer layers have moved anew. The move must make these inputs true, and no cube says so.
  void enter(Span<Edge> assumed);
  // No move may make all these edges true. A lemma holds at least until the next `enter`.
  void avoid(Span<Edge> cube, Cdcl::Kind kind = Cdcl::kFixed,
             Cdcl::Origin origin = Derivations::kGiven);
  // Whether there is a move. If so, the truth has it; and if not, `cube` says why.
  std::optional<bool> move(uint64_t end, std::vector<Edge>& cube);
  Cdcl::Origin cube_origin() const { return solver_.core_origin(); }
  // The move has won, so it is tried first from now on.
  void reward();
  size_t bytes() const { return solver_.bytes(); }

 private:
  Lit literal(Edge edge);
  void define(uint32_t gate);

  const Gates& gates_;
  const Span<uint32_t> own_;  // the layer's nodes, which are the first variables
  Truth& truth_;
  Cdcl solver_;
  std::vector<uint32_t> outer_;  // the nodes of the other variables
  std::unordered_map<uint32_t, Var> variables_;
  std::vector<Lit> clause_;
};

}  // namespace dualcnf
