// Exhaustive simulation of a small innermost block, hundreds of assignments at a time.
//
// It tries every assignment, so finding none is a proof. Arithmetic that stalls a SAT solver costs
// it no more than any other gates. It starts at a random one, which gives varied counterexamples.
#pragma once

#include <optional>

#include "preprocessing/circuit/circuit.hpp"

namespace dualcnf {

// Values for the other inputs that give the output that value, under `outer` for the first ones.
std::optional<std::vector<uint8_t>> simulate(const Circuit& circuit, Span<uint8_t> outer,
                                             bool value, uint64_t seed, uint64_t& steps);

}  // namespace dualcnf
