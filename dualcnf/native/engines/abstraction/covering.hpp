// Functional synthesis by covering.
//
// A SAT solver looks for parameters and a move that satisfy the circuit, outside all that is
// covered. The move is generalised to functions of the parameters, and the circuit with these put
// in is a condition under which they work: that is now covered, the model's parameters included.
// When there is no model, all parameters that have any move are covered, and the conditions are a
// decision list.
#pragma once

#include "engines/abstraction/projection.hpp"
#include "engines/kernel.hpp"
#include "engines/refinement/decision_list.hpp"
#include "preprocessing/circuit/clausifier.hpp"

namespace dualcnf {

class Covering final : public Kernel {
 public:
  // The circuit has one universal input, which nothing reads. The parameters stand before it.
  Covering(const Circuit& circuit, const Options& options, const NewSat& new_sat);

  // True once all is covered.
  std::optional<bool> run(uint64_t steps) override;
  Ints first_moves() const override { return {}; }
  Strategy strategy() const override;
  uint64_t steps() const override { return steps_; }
  size_t bytes() const override { return kWireBytes * valuation_.gates().wires(); }
  Statistics statistics() const override { return {{"rules", rules_.size()}}; }

 private:
  static constexpr size_t kWireBytes = 60;  // with the SAT solver

  void require(Edge edge);
  void cover();

  Ints prefix_;            // with the parameters universal
  Level last_parameter_;   // its level
  const Moves moves_;      // how far they are generalised
  Valuation valuation_;    // under the last model
  Clausifier clausifier_;  // of the valuation's gates
  const std::unique_ptr<Sat> sat_;
  DecisionList rules_;
  uint64_t steps_ = 0;
};

}  // namespace dualcnf
