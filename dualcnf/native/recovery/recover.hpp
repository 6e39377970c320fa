// Recovery from end to end: find candidates, select among them, and order the result.
#pragma once

#include <vector>

#include "recovery/oracle.hpp"

namespace dualcnf {

// Existential variables that had a proposal but stay undefined, by what stood in the way.
struct GivenUp {
  Ints cycle, prefix_order, shared_clause;
};

struct Structure {
  Ints outputs;    // a literal per definition, in the reference ordering
  Ints finders;    // per definition, the index of its finder
  Ints one_sided;  // per definition, whether it is an I-definition of that literal
  Ints owners;     // per clause, the variable that it defines, or 0
  std::vector<uint32_t> variables_by_finder;
  std::vector<uint32_t> clauses_by_finder;
  GivenUp given_up;
};

// The clauses must be normalised. `steps` is the budget of the local search.
Structure recover(IntSpan prefix, IntSpan clauses, const std::vector<uint8_t>& enabled_finders,
                  uint64_t steps, const Oracle& oracle);

}  // namespace dualcnf
