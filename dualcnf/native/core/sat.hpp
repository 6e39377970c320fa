// The one way from a kernel to a SAT solver. The kernel does not know who serves it.
//
// Literals are DIMACS ones, and variables should be numbered densely from 1, since a solver's
// memory follows the largest. Budgets are counted in conflicts and work in steps, so runs repeat.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "core/flat.hpp"

namespace dualcnf {

class Sat {
 public:
  static constexpr uint64_t kNoLimit = UINT64_MAX;  // on conflicts; Ctrl-C and deadlines still hold

  virtual ~Sat() = default;

  // Rows, which stay for all later calls.
  virtual void add(IntSpan clauses) = 0;
  // Nothing, if so many conflicts were not enough. What was learned stays, so a call can go on.
  virtual std::optional<bool> solve(IntSpan assumptions, uint64_t conflicts) = 0;
  // Right after `true`: the literal's value in the model. A variable that it never met is false.
  virtual bool holds(int32_t literal) = 0;
  // Right after `false`: some of the assumptions, which have no model together.
  virtual Ints core() = 0;
  // The work since this was last asked.
  virtual uint64_t take_steps() = 0;

  bool is_unanswered = false;  // after a slice of a longer call
};

// Makes an empty solver. Whoever calls a kernel chooses which.
using NewSat = std::function<std::unique_ptr<Sat>()>;

// False also if the solver gave up, so acting on `true` alone is sound under any budget.
inline bool refutes(const NewSat& new_sat, IntSpan clauses, uint64_t conflicts) {
  const std::unique_ptr<Sat> sat = new_sat();
  sat->add(clauses);
  return sat->solve({}, conflicts) == false;
}

}  // namespace dualcnf
