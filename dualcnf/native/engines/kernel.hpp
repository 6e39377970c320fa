// A search that runs a slice at a time, so that Python can give others a turn in between.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "checking/functions.hpp"
#include "core/sat.hpp"

namespace dualcnf {

class Kernel {
 public:
  using Statistics = std::map<std::string, uint64_t>;

  Kernel() = default;
  Kernel(const Kernel&) = delete;  // its parts refer to each other
  virtual ~Kernel() = default;

  // The value, unless about so many more steps are too few.
  virtual std::optional<bool> run(uint64_t steps) = 0;
  // Once it has the value: the outermost block's move, which wins if its player does. An input that
  // is left out is false.
  virtual Ints first_moves() const = 0;
  // Likewise, if it was asked to certify.
  virtual Strategy strategy() const = 0;

  virtual uint64_t steps() const = 0;
  // Roughly, of what grows without bound.
  virtual size_t bytes() const = 0;
  virtual Statistics statistics() const = 0;
};

constexpr uint64_t kGrowth = 4;

// A slice of a SAT call, which is the shorter the more wires the solver's circuit has. Those after
// a call's first are longer, since a solver resets its modes and limits whenever it is entered.
inline std::optional<bool> solve_briefly(Sat& sat, IntSpan assumptions, size_t wires,
                                         uint64_t& steps, uint64_t growth = kGrowth) {
  const uint64_t first = std::min<uint64_t>(2000, 30 + 20'000'000 / (1 + wires));
  const std::optional<bool> answer =
      sat.solve(assumptions, first * (sat.is_unanswered ? growth : 1));
  sat.is_unanswered = !answer;
  steps += sat.take_steps();
  return answer;
}

}  // namespace dualcnf
