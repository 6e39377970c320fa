// What recovery looks for, and how hard.
#pragma once

#include <vector>

#include "core/sat.hpp"

namespace dualcnf {

struct Settings {
  std::vector<uint8_t> finders;  // the enabled ones, as indices of finders()
  bool guards = false;           // whether a gate may stand under a guard
  uint64_t steps = 0;            // budget of the local search
  NewSat new_sat;                // if empty, the finders that need it find nothing
};

}  // namespace dualcnf
