// Blocked clause elimination (QBCE; Biere, Lonsing and Seidl, 2011) for the universal player's side
// alone.
//
// It runs once, on all clauses as plain CNF, where it keeps the value. A residual clause that it
// removes need never be covered: the definitions and the rest of the residual imply what is left,
// so a proof by cubes still shows the formula true. The seeds must imply that too, which those of a
// merged DCNF do not. The clauses all stay for the other side. No clause is blocked on the first
// block, whose moves would otherwise need a repair.
#pragma once

#include "engines/qdpllp/problem.hpp"

namespace dualcnf::qdpllp {

constexpr uint32_t kMostPartners = 50;  // of a literal that a clause may be blocked on

// By clause, whether it was removed.
std::vector<bool> find_blocked_clauses(const Problem& problem);

}  // namespace dualcnf::qdpllp
