// Recovery of definitions from clauses (thesis 7.2.1 to 7.2.3): find candidates, select among them,
// and order the result.
//
// A definition of an existential x is a set of clauses that allows exactly one value of x, whatever
// its other variables are. An I-definition of a literal x is the set of all clauses that contain
// it. No clause serves two definitions, and in the reference ordering, a total order that refines
// the prefix, each defined variable follows its inputs. So the existential player can compute each
// one when its turn comes, and only the other clauses, the residual, can make that player lose.
#pragma once

#include <vector>

#include "recovery/settings.hpp"

namespace dualcnf {

// Existential variables that had a proposal but stay undefined, by what stood in the way.
struct GivenUp {
  Ints cycle;          // a candidate's clauses are all residual, but it may close a cycle
  Ints prefix_order;   // every proposal has an input in an inner block
  Ints shared_clause;  // every candidate has a clause of some other definition
};

struct Structure {
  Structure();  // with no definition

  Ints outputs;    // a literal per definition, in the reference ordering
  Ints finders;    // per definition, the index of its finder
  Ints one_sided;  // per definition, whether it is an I-definition of that literal
  Ints owners;     // per clause, the variable that it defines, or 0
  std::vector<uint32_t> variables_by_finder;  // how many definitions are from each finder
  std::vector<uint32_t> clauses_by_finder;    // and how many clauses those have
  Ints guarded;                               // the variables whose gates have a guard
  size_t guarded_clauses = 0;                 // of those gates
  size_t full_adders = 0;                     // among the gates
  GivenUp given_up;                           // for the report
};

// The clauses must be normalised.
Structure recover(IntSpan prefix, IntSpan clauses, const Settings& settings);

}  // namespace dualcnf
