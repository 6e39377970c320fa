// One gate read as clauses over its own operands, and back. Both keep the function.
#pragma once

#include "core/gates.hpp"

namespace dualcnf {

// Appends two rows that say that the edge is true. An OR leaves the second empty, and an input or
// an AND both. No row has a node twice.
void put_clauses(const Gates& gates, Edge edge, Table<Edge>& clauses);

// An edge that is true where all the clauses are.
Edge conjunction(Gates& gates, const Table<Edge>& clauses);

}  // namespace dualcnf
