// Functions of a few inputs, with a bit for each assignment.
#pragma once

#include <bitset>
#include <cassert>
#include <cstdint>
#include <vector>

namespace dualcnf {

constexpr size_t kWidestTable = 10;  // inputs; a wider function is a matter for the SAT solver

using TruthTable = std::bitset<size_t{1} << kWidestTable>;

// The assignments in which that input is true.
inline const TruthTable& column(size_t input) {
  static const std::vector<TruthTable> all = [] {
    std::vector<TruthTable> tables(kWidestTable);
    for (size_t i = 0; i < kWidestTable; ++i) {
      for (size_t row = 0; row < tables[i].size(); ++row) tables[i][row] = row >> i & 1;
    }
    return tables;
  }();
  assert(input < kWidestTable);
  return all[input];
}

}  // namespace dualcnf
