// What recovery looks for, and how hard.
#pragma once

#include <vector>

#include "recovery/oracle.hpp"

namespace dualcnf {

struct Settings {
  std::vector<uint8_t> finders;  // the enabled ones, as indices of finders()
  bool guards = false;           // whether a gate may stand under a guard
  bool gates_first = false;      // whether I-definitions get only what gates leave
  uint64_t steps = 0;            // budget of the local search
  Oracle oracle;                 // may be empty
};

}  // namespace dualcnf
