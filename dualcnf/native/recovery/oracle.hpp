// The way from a finder to a SAT solver.
#pragma once

#include <functional>

#include "core/flat.hpp"

namespace dualcnf {

// Whether it could refute the rows, whose variables are numbered densely. It may be empty.
using Oracle = std::function<bool(Ints)>;

}  // namespace dualcnf
