// Lets long loops stop on Ctrl-C and on a deadline.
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
  static constexpr uint32_t kInterval = 1 << 14;
  uint32_t beats_ = 0;
};

}  // namespace dualcnf
