// Cuts a strategy down to what it takes to beat the outermost block, less the SAT solver.
//
// That block lost because its requirements have no model, and a core of their conjuncts has none
// either. So whatever it plays, it breaks a conjunct of the core, and only those need a rule. A
// rule that keeps some of them applies less often than before, so it still wins wherever it
// applies.
#pragma once

#include <unordered_map>

#include "engines/abstraction/valuation.hpp"
#include "preprocessing/circuit/clausifier.hpp"

namespace dualcnf {

class Trimmer {
 public:
  Trimmer(const Gates& gates, const std::vector<Edge>& requirements);

  // Clauses by which each assumption implies its conjunct.
  const Ints& clauses() const { return clauses_; }
  const Ints& assumptions() const { return assumptions_; }
  // A rule is a condition and then moves. One whose negation is no requirement stays as it is.
  Table<Edge> trim(Valuation& valuation, const Table<Edge>& rules, IntSpan core) const;

 private:
  Clausifier clausifier_;
  Ints clauses_, assumptions_;
  std::unordered_map<Edge, std::vector<Edge>> conjuncts_;  // by the first requirement to have them
};

}  // namespace dualcnf
