// A DCNF (thesis 7.1) in flat buffers that the caller owns. `core/flat.hpp` has their layout.
#pragma once

#include "core/flat.hpp"

namespace dualcnf {

struct DcnfView {
  IntSpan prefix;   // the merged one, with twins and helpers
  IntSpan clauses;  // residual and definition clauses alike
  IntSpan owners;   // per clause, the variable that it defines, or 0
  IntSpan twins;    // rows of a defined variable and its twin, in the reference ordering
  IntSpan cubes;    // the seed cubes
};

}  // namespace dualcnf
