// Lets long loops stop on Ctrl-C and on a deadline. A loop ticks once a step, and now and then that
// asks whether to go on. Stopping is an exception, so no half-made result comes back.
#pragma once

#include <cstdint>

namespace dualcnf {

// Throws if the caller should stop. The bindings define it.
void check_interrupt();

class InterruptPoll {
 public:
  // The first tick asks too, since a short loop may be run again and again.
  void tick(uint64_t steps = 1) {
    if ((left_ -= steps) >= 0) return;
    left_ = kInterval;
    check_interrupt();
  }

 private:
  static constexpr int64_t kInterval = 1 << 14;  // steps between two checks
  int64_t left_ = 0;                             // until the next
};

}  // namespace dualcnf
