// SplitMix64 (Steele, Lea and Flood): the same stream on every platform, so that runs repeat.
#pragma once

#include <cstdint>

namespace dualcnf {

// A bijection that spreads each bit over the word, and so a hash too. It maps 0 to 0.
constexpr uint64_t mix(uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

class Random {
 public:
  explicit Random(uint64_t seed = 0) : state_(mix(seed)) {}

  uint32_t next() { return mix(state_ += 0x9e3779b97f4a7c15) >> 32; }
  uint32_t below(uint32_t bound) { return uint64_t{next()} * bound >> 32; }

 private:
  uint64_t state_;  // a counter
};

}  // namespace dualcnf
