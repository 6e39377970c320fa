// Closing the functions again drops the gates that merging has left unused.
#include "preprocessing/circuit/strategy_sweeper.hpp"

namespace dualcnf {
namespace {

Ints variables_of(const Strategy& strategy) {
  Ints prefix;
  for (int32_t input : strategy.inputs) prefix.push_back(-input);
  for (size_t i = 0; i < strategy.outputs.size(); i += 2) prefix.push_back(strategy.outputs[i]);
  return prefix;
}

}  // namespace

StrategySweeper::Given::Given(const Strategy& strategy)
    : prefix(variables_of(strategy)),
      variables(prefix),
      functions(variables),
      circuit{prefix, Gates(0), Gates::kTrue, {}} {
  functions.adopt(strategy);
  std::swap(circuit.gates, functions.gates);
}

Strategy StrategySweeper::strategy() const {
  Functions swept(given_->variables);
  const std::vector<Var> outputs = swept.start(/*value=*/true);
  swept.gates = copy();
  for (Var var : outputs) swept.of[var] = image(given_->functions.of[var]);
  return swept.close(outputs);
}

}  // namespace dualcnf
