// Quantifier elimination by cofactors, in the smallest scope (after Pigorsch and Scholl, 2009).
//
// Let every path from an input to the output pass a subcircuit f, in which the output is monotone,
// and which reads nothing further in than that input. Its player then knows all that f reads, and
// can do no better than to make f as true, or as false, as possible. So f becomes the OR, or the
// AND, of its two cofactors, and the undo record picks the better one. Where f is an AND, only the
// operands that read the input count.
#pragma once

#include "preprocessing/circuit/elimination.hpp"

namespace dualcnf {

// Eliminates inputs that cost nothing, and then the cheapest of the innermost block, until that
// block ends or the circuit would pass `most_wires`. The `kept` variables stay.
Eliminated quantify(const Circuit& circuit, IntSpan kept, uint64_t steps, size_t most_wires);

}  // namespace dualcnf
