// Lets long loops stop on Ctrl-C and on a deadline. A loop beats once a step, and now and then that
// asks whether to go on. Stopping is an exception, so no half-made result comes back.
#pragma once

#include <cstdint>

namespace dualcnf {

// Throws if the caller should stop. The bindings define it.
void check_interrupt();

class Pulse {
 public:
  void beat() {
    if (++beats_ % kInterval == 0) check_interrupt();
  }

 private:
  static constexpr uint32_t kInterval = 1 << 14;  // beats between two checks
  uint32_t beats_ = 0;                            // so far; it may wrap
};

}  // namespace dualcnf
