// The conditions are hashed with the circuit, so gates over the parameters alone are encoded once.
#include "engines/abstraction/covering.hpp"

namespace dualcnf {

Covering::Covering(const Circuit& circuit, const Options& options)
    : prefix_(circuit.prefix),
      output_(circuit.output),
      moves_(chosen_moves(options)),
      valuation_(circuit) {
  size_t at = 0;
  for (; prefix_.at(at) > 0; ++at) prefix_[at] *= -1;
  last_parameter_ = valuation_.level(Gates::input(at));
  assert(valuation_.blocks() <= last_parameter_ + 1);
  unsent_ = clausifier_.assert_true(valuation_.gates(), output_);
}

void Covering::cover(const std::function<bool(uint32_t)>& in_model) {
  for (uint32_t node = 1; node <= prefix_.size(); ++node) {
    const int32_t number = clausifier_.literal(make_lit(node));
    valuation_.set_input(node, number != 0 && in_model(number));
  }
  for (Level level = 1; level <= valuation_.blocks(); ++level) valuation_.enter(level);
  assert(valuation_.holds(output_));
  std::vector<Edge> rule{output_};
  if (valuation_.level(output_) > last_parameter_) {
    const Edge condition = Projection(valuation_, output_, rule).run(moves_);
    rule[0] = condition;
  }
  rules_.push_row(rule);
  unsent_ = clausifier_.assert_true(valuation_.gates(), negated(rule[0]));
}

Strategy Covering::strategy() const {
  return decision_list(valuation_.gates(), rules_, prefix_, /*value=*/true);
}

}  // namespace dualcnf
