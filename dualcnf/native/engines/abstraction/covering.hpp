// Functional synthesis by covering, less the SAT solver.
//
// The solver looks for parameters and a move that satisfy the circuit, outside all that is covered.
// The move is generalised to functions of the parameters, and the circuit with these put in is a
// condition under which they work: that is now covered, the model's parameters included. When there
// is no model, all parameters that have any move are covered, and the conditions are a decision
// list.
#pragma once

#include <functional>
#include <utility>

#include "engines/abstraction/projection.hpp"
#include "preprocessing/circuit/clausifier.hpp"

namespace dualcnf {

class Covering {
 public:
  // The circuit has one universal input, which nothing reads. The parameters stand before it.
  Covering(const Circuit& circuit, const Options& options);

  // The clauses since it was last asked.
  Ints take_clauses() { return std::exchange(unsent_, Ints()); }
  void cover(const std::function<bool(uint32_t)>& in_model);
  Strategy strategy() const;

  size_t wires() const { return valuation_.gates().wires(); }
  size_t rules() const { return rules_.size(); }

 private:
  Ints prefix_;            // with the parameters universal
  Level last_parameter_;   // its level
  const Edge output_;      // of the circuit
  const Moves moves_;      // how far they are generalised
  Valuation valuation_;    // under the last model
  Clausifier clausifier_;  // of the valuation's gates
  Ints unsent_;            // clauses that the SAT solver lacks
  Table<Edge> rules_;      // a condition, then inputs and their functions
};

}  // namespace dualcnf
