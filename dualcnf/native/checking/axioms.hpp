// What a Q-resolution proof may start from (Giunchiglia, Narizzano and Tacchella, 2006): a clause
// of the formula, or a cube that satisfies all of them.
//
// Solvers often write these already reduced. So both checks return the constraint that really
// stands behind the step, as a clause of the refuted side; a strategy needs the literals that were
// left out.
#pragma once

#include <map>

#include "checking/qrp.hpp"
#include "core/variables.hpp"

namespace dualcnf {

using Clause = std::vector<Lit>;  // sorted, with no variable twice

class Axioms {
 public:
  Axioms(const Variables& variables, IntSpan clauses);

  // An input clause that is the same up to trailing universals.
  std::optional<Clause> input_clause(const Clause& clause);
  // The cube must satisfy every clause, with the help of existentials inside all its universals.
  std::optional<Clause> initial_cube(const Clause& cube, const NewSat& new_sat) const;

 private:
  Clause reduced(Clause clause) const;

  const Variables& variables_;           // of the formula
  std::vector<Clause> clauses_;          // the formula's, but for tautologies
  std::map<Clause, size_t> by_reduced_;  // positions in `clauses_`; built on first use
};

}  // namespace dualcnf
