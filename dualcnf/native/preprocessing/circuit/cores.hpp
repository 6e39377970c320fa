// Unsatisfiable cores of many small clause sets, from the SAT solver.
//
// A clause with a pure literal is in no minimal core, so it is dropped. What is left is numbered by
// first occurrence. Encoders repeat a few shapes, so most questions have then been asked before.
#pragma once

#include <functional>
#include <map>

#include "core/flat.hpp"
#include "core/literal.hpp"
#include "core/table.hpp"

namespace dualcnf {

// From rows and a selector for each, to the selectors of a core. Empty if it finds none.
using CoreOracle = std::function<std::vector<int32_t>(Ints, Ints)>;

class Cores {
 public:
  // Work is taken off `steps`.
  Cores(const CoreOracle& oracle, int64_t& steps) : oracle_(oracle), steps_(steps) {}

  // The rows of a core, in order. Empty if they have a model, and if the solver cannot tell.
  std::vector<uint32_t> find(const Table<Lit>& clauses);

 private:
  std::vector<uint32_t> without_pure(const Table<Lit>& clauses);

  const CoreOracle& oracle_;
  int64_t& steps_;
  std::vector<int32_t> scratch_;                                  // by literal; 0 between calls
  std::map<std::vector<int32_t>, std::vector<int32_t>> answers_;  // by shape
};

}  // namespace dualcnf
