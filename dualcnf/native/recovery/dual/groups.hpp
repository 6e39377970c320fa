// The at-most-one groups of a residual that are cheaper to seed whole than clause by clause.
//
// Every exclusion of such a group is a residual clause. One that an I-definition has would not do:
// a twin may break that clause without losing.
#pragma once

#include "core/table.hpp"
#include "core/variables.hpp"

namespace dualcnf {

struct Groups {
  Table<int32_t> members;  // by group: the literals, outermost first
  Array<uint32_t> others;  // where the residual clauses start that no group has
};

// `residual` says where its clauses start.
Groups find_groups(const Variables& variables, IntSpan clauses, Span<uint32_t> residual);

}  // namespace dualcnf
