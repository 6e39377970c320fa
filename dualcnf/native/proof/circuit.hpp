// A strategy as Python gets it. Edges are those of an Aig.
#pragma once

#include "core/flat.hpp"

namespace dualcnf {

struct Circuit {
  Ints inputs;   // the variable of each
  Ints gates;    // pairs of edges
  Ints outputs;  // pairs of a variable and an edge
};

}  // namespace dualcnf
