// The way from a finder to a SAT solver. A finder acts only on a refutation, so a solver that gives
// up costs a definition but never makes a wrong one.
#pragma once

#include <functional>

#include "core/flat.hpp"

namespace dualcnf {

// Whether it could refute the rows, whose variables are numbered densely. It may be empty.
using Oracle = std::function<bool(Ints)>;

}  // namespace dualcnf
