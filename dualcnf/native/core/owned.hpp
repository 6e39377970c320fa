// Clauses, each with the variable that it defines.
#pragma once

#include "core/flat.hpp"
#include "core/table.hpp"
#include "core/variables.hpp"

namespace dualcnf {

// By defined variable, the others of its clauses. A clause whose owner is 0 defines nothing.
inline Table<Var> inputs_by_owner(IntSpan clauses, IntSpan owners, const Variables& variables) {
  return Table<Var>::grouped(variables.size(), [&](auto put) {
    size_t clause = 0;
    for_each_row(clauses, [&](IntSpan row) {
      const int32_t owner = owners[clause++];
      for (int32_t literal : owner ? row : IntSpan()) {
        if (std::abs(literal) != owner) put(variables.find(owner), variables.find(literal));
      }
    });
  });
}

}  // namespace dualcnf
