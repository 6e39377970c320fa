// Inputs that an AND of the circuit determines, at any depth and for either player.
//
// Let every path from an input y to the output pass an AND that y's player wants true. Its operands
// are clauses over their own operands. If some of those on y cannot all hold without y (Padoa's
// test), then at most one value of y makes the AND true, and any other is no better. So y becomes
// that function, if it reads nothing further in. The clauses need not allow a value everywhere, as
// a recovered gate's must: where they do not, they stay as conditions.
#pragma once

#include "preprocessing/circuit/cores.hpp"
#include "preprocessing/circuit/elimination.hpp"

namespace dualcnf {

Eliminated define_inputs(const Circuit& circuit, IntSpan kept, uint64_t steps,
                         const NewSat& new_sat);

// The same value, with more to find definitions in. No input of the innermost block may be kept.
Eliminated with_instance(const Circuit& circuit);

}  // namespace dualcnf
