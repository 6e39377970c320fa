// The clauses of ANDs, XORs and if-then-elses, with at most one missing.
#pragma once

#include <functional>

#include "core/gates.hpp"

namespace dualcnf {

struct Pattern {
  GateKind kind;
  std::vector<Var> outputs;       // any of which it would define
  std::vector<uint32_t> clauses;  // that are there
  std::vector<Lit> missing;       // the one that is not, if any
};

// Each clause must be sorted, with no variable twice. A pattern may be visited several times.
void find_patterns(const Table<Lit>& clauses, Var variables,
                   const std::function<void(const Pattern&)>& visit);

}  // namespace dualcnf
