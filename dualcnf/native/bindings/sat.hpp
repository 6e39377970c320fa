// To and from python-sat, which speaks in lists. Building them here saves a Python loop per
// literal.
#pragma once

#include "bindings/buffers.hpp"

namespace dualcnf {

inline nb::list as_list(IntSpan literals) {
  nb::list list;
  for (int32_t literal : literals) list.append(literal);
  return list;
}

inline void add_clauses(IntSpan clauses, nb::callable add_clause) {
  for_each_row(clauses, [&](IntSpan row) { add_clause(as_list(row)); });
}

// Whether a variable is true in the model. The list must outlive the function.
inline auto truth_in(const nb::list& model) {
  return [&model](uint32_t number) {
    return number <= model.size() && nb::cast<int32_t>(model[number - 1]) > 0;
  };
}

}  // namespace dualcnf
