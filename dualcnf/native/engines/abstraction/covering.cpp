// The conditions are hashed with the circuit, so gates over the parameters alone are encoded once.
#include "engines/abstraction/covering.hpp"

namespace dualcnf {

Covering::Covering(const Circuit& circuit, const Options& options, const NewSat& new_sat)
    : prefix_(circuit.prefix), moves_(chosen_moves(options)), valuation_(circuit), sat_(new_sat()) {
  size_t at = 0;
  for (; prefix_.at(at) > 0; ++at) prefix_[at] *= -1;
  last_parameter_ = valuation_.level(Gates::input(at));
  assert(valuation_.last() <= last_parameter_ + 1);
  require(circuit.output);
}

void Covering::require(Edge edge) {
  sat_->add(clausifier_.assert_true(valuation_.gates(), edge));
  steps_ += valuation_.gates().wires() / 4;
}

std::optional<bool> Covering::run(uint64_t steps) {
  for (const uint64_t end = steps_ + steps; steps_ < end;) {
    const std::optional<bool> found = solve_briefly(*sat_, {}, valuation_.gates().wires(), steps_);
    if (found == false) return true;
    if (found) cover();
  }
  return std::nullopt;
}

void Covering::cover() {
  for (uint32_t node = 1; node <= prefix_.size(); ++node) {
    const int32_t literal = clausifier_.literal(make_lit(node));
    valuation_.set_input(node, literal != 0 && sat_->holds(literal));
  }
  for (Level level = 1; level <= valuation_.last(); ++level) valuation_.enter(level);
  Edge condition = valuation_.output();
  assert(valuation_.holds(condition));
  std::vector<Edge> move;
  if (valuation_.level(condition) > last_parameter_)
    condition = project(valuation_, condition, moves_, move);
  rules_.add({valuation_.last(), {&condition, 1}, move});
  require(negated(condition));
}

Strategy Covering::strategy() const {
  return rules_.strategy(valuation_.gates(), prefix_, /*value=*/true, DecisionList::kAnyValue);
}

}  // namespace dualcnf
