// A normalised formula, indexed for recovery.
//
// A defined variable must follow its inputs in the prefix (thesis 7.2.2), and variables of one
// block may be reordered freely. So a clause can serve just the variables of its innermost block.
#pragma once

#include "core/table.hpp"
#include "core/variables.hpp"

namespace dualcnf {

using ClauseId = uint32_t;

// For each literal below `literals`, the clauses that contain it, in rising order.
Table<ClauseId> index_occurrences(const Table<Lit>& clauses, size_t literals);

struct Matrix {
  Matrix(IntSpan prefix, IntSpan rows);

  // Only a variable of a clause's innermost block can be defined with that clause.
  bool innermost(Var var, ClauseId clause) const {
    return var >= last_block || var >= first_inner[clause];
  }

  Variables variables;          // the prefix
  Array<Var> first_inner;       // per clause, the first variable of its innermost block
  Table<Lit> clauses;           // in the input's order
  Table<ClauseId> occurrences;  // by literal, in rising order
  Var last_block;               // no clause's innermost block starts later
};

}  // namespace dualcnf
