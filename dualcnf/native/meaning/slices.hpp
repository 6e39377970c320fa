// A formula cut into the steps of an unrolling, given the time of some of its variables.
//
// Any other gate has the latest time among its inputs, and a clause that among its variables. What
// a later clause reads is handed on: that is the state. Whether the slices repeat is for Python to
// say.
#pragma once

#include "core/definitions.hpp"

namespace dualcnf {

struct Slices {
  Ints times;      // by place in the prefix
  Ints last_read;  // likewise, the time of the latest clause that has the variable
  Ints clauses;    // by clause, its time
  // By time, 32 counts of its clauses, by their length and by how much of them is earlier.
  Ints shapes;
};

// For each input, the number of gates that it reaches.
Ints count_reach(const DefinedCnf& formula, IntSpan inputs);

// `given` has pairs of a variable and its time, which is below `count`.
Slices cut_into_slices(const DefinedCnf& formula, IntSpan given, int32_t count);

}  // namespace dualcnf
