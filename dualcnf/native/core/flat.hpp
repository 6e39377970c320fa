// The flat buffers that cross the boundary to Python. They use the file's variable numbers.
//
//   rows    DIMACS literals, each clause or cube ended by 0
//   prefix  every variable once, outermost first, negated if universal
#pragma once

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "core/memory.hpp"

namespace dualcnf {

using Ints = Array<int32_t>;
using IntSpan = Span<int32_t>;

constexpr int32_t kMaxVariable = std::numeric_limits<int32_t>::max();

// Loops over a row stop at its 0, and rely on this for their bounds.
inline bool terminated(IntSpan rows) { return rows.empty() || rows.end()[-1] == 0; }

// Visits each row without its 0.
template <class Visit>
void for_each_row(IntSpan rows, Visit visit) {
  assert(terminated(rows));
  const int32_t* first = rows.begin();
  for (const int32_t& literal : rows) {
    if (literal != 0) continue;
    visit(IntSpan(first, &literal - first));
    first = &literal + 1;
  }
}

inline size_t count_rows(IntSpan rows) {
  uint32_t count = 0;  // as wide as a literal, so the loop vectorises well
  for (int32_t literal : rows) count += literal == 0;
  return count;
}

inline int32_t largest_variable(IntSpan literals) {
  int32_t largest = 0;
  for (int32_t literal : literals) largest = std::max(largest, std::abs(literal));
  return largest;
}

}  // namespace dualcnf
