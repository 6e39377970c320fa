// Unsatisfiable cores of many small clause sets, from the SAT solver.
//
// A clause with a pure literal is in no minimal core, so it is dropped. What is left is numbered by
// first occurrence. Encoders repeat a few shapes, so most questions have then been asked before.
#pragma once

#include <map>

#include "core/literal.hpp"
#include "core/sat.hpp"
#include "core/table.hpp"

namespace dualcnf {

class Cores {
 public:
  // Work is taken off `steps`.
  Cores(const NewSat& new_sat, int64_t& steps) : new_sat_(new_sat), steps_(steps) {}

  // The rows of a core, in order. Empty if they have a model, and if the solver cannot tell.
  std::vector<uint32_t> find(const Table<Lit>& clauses);

 private:
  std::vector<uint32_t> without_pure(const Table<Lit>& clauses);

  const NewSat& new_sat_;
  int64_t& steps_;
  std::vector<int32_t> scratch_;                  // by literal; 0 between calls
  std::map<std::vector<int32_t>, Ints> answers_;  // by shape: the selectors of its core
};

}  // namespace dualcnf
