// A DCNF in flat buffers.
#pragma once

#include "core/flat.hpp"

namespace dualcnf {

struct DcnfView {
  IntSpan prefix;
  IntSpan clauses;
  IntSpan owners;  // per clause, the variable that it defines, or 0
  IntSpan twins;   // rows of two, in the reference ordering
  IntSpan cubes;
};

}  // namespace dualcnf
