// SAT sweeping (Kuehlmann, 2004).
//
// The circuit is copied gate by gate. A gate that simulation cannot tell from an earlier node
// becomes a question, and is merged with it if they never differ. Simulation only proposes: each
// merge rests on a SAT call over all inputs, so the output stays the same function under any
// prefix. Once the steps are spent, the rest is copied with no question.
#pragma once

#include "checking/functions.hpp"
#include "core/sat.hpp"
#include "preprocessing/circuit/circuit.hpp"

namespace dualcnf {

Circuit sweep(const Circuit& circuit, uint64_t steps, const NewSat& new_sat);

// Each function stays the same, and reads no later input than it did. The inputs stand in the order
// of the prefix, so the strategy's dependencies still hold.
Strategy sweep_strategy(const Strategy& strategy, uint64_t steps, const NewSat& new_sat);

}  // namespace dualcnf
