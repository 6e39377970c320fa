// SAT sweeping of a strategy. Each function stays the same, and reads no later input than it did.
// The inputs stand in the order of the prefix, so the strategy's dependencies still hold.
#pragma once

#include <memory>

#include "checking/functions.hpp"
#include "preprocessing/circuit/sweeper.hpp"

namespace dualcnf {

class StrategySweeper : public Sweeper {
 public:
  StrategySweeper(const Strategy& strategy, uint64_t steps, const Options& options)
      : StrategySweeper(std::make_unique<Given>(strategy), steps, options) {}

  Strategy strategy() const;

 private:
  struct Given {
    explicit Given(const Strategy& strategy);

    const Ints prefix;  // the inputs, as universals, and then the outputs
    const Variables variables;
    Functions functions;  // as edges of the circuit
    Circuit circuit;
  };

  StrategySweeper(std::unique_ptr<Given> given, uint64_t steps, const Options& options)
      : Sweeper(given->circuit, steps, options, /*of_functions=*/true), given_(std::move(given)) {}

  std::shared_ptr<const Given> given_;
};

}  // namespace dualcnf
