// Refutes a handful of clauses by plain backtracking, and tells which of them it used.
//
// The questions are so many and so small that a call to a real SAT solver would be most of the
// cost. A clause is used if a conflict rests on it, so those alone have no model either.
#pragma once

#include "core/flat.hpp"
#include "core/literal.hpp"
#include "core/table.hpp"

namespace dualcnf {

class Refuter {
 public:
  // Work is taken off `steps`.
  Refuter(Var variables, int64_t& steps) : reasons_(2 * size_t{variables}, kNone), steps_(steps) {}

  // False if they have a model, and if so many decisions do not tell.
  bool refutes(const Table<Lit>& clauses, int decisions);
  bool used(uint32_t clause) const { return used_[clause]; }

 private:
  static constexpr uint32_t kDecided = kNone - 1;

  bool holds(Lit lit) const { return reasons_[lit] != kNone; }
  bool search(const Table<Lit>& clauses, Lit decision);
  uint32_t propagate(const Table<Lit>& clauses, Lit& open);
  void blame(const Table<Lit>& clauses, uint32_t conflict);

  Array<uint32_t> reasons_;  // by literal: the clause that made it true, kDecided, or kNone
  std::vector<Lit> trail_;
  std::vector<bool> used_;  // by clause
  int decisions_ = 0;       // left
  int64_t& steps_;
};

}  // namespace dualcnf
