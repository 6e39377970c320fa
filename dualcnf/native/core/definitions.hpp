// The one place that reads a definition's clauses as a gate (thesis 7.2.1 and 7.2.3).
//
// A literal is made true exactly where one of its clauses needs it. For a two-sided gate, the
// clauses of either sign give the same function, since they allow exactly one value. For an
// I-definition that is x := γ, which satisfies its own clauses and is best for all the others.
// A guarded gate is read without its guard, as its cubes have it.
#pragma once

#include "core/gates.hpp"
#include "core/variables.hpp"

namespace dualcnf {

// Normalised clauses, some of which define variables.
struct DefinedCnf {
  IntSpan prefix;   // of all variables, the defined ones too
  IntSpan clauses;  // residual and definition clauses alike
  IntSpan owners;   // per clause, the variable that it defines, or 0
  IntSpan outputs;  // a literal of each defined variable, in the reference ordering
};

class GateReader {
 public:
  // `edges` has an edge of the gates for each variable. Those of the defined ones are replaced.
  GateReader(const DefinedCnf& formula, const Variables& variables, Gates& gates,
             Array<Edge>& edges);

  // The conjunction of the clauses that define nothing.
  Edge residual() { return conjoin(2 * variables_.size(), Sides::kOne); }

  std::vector<bool> two_sided;  // by node, as far as there are gates that came from both signs

 private:
  enum class Sides { kOne, kBoth };

  Edge conjoin(Lit head, Sides sides);

  const Variables& variables_;  // of the formula, or of its dual: no quantifier is read
  Gates& gates_;                // where the functions are built
  Array<Edge>& edges_;          // by variable: its function
  Table<IntSpan> clauses_;      // by the literal that they define; then the residual
  Table<Edge> rests_;           // of the clauses at hand: sorted, without their head
  std::vector<Edge> rest_;      // the one that is being read
  std::vector<int32_t> guard_;  // of the gate at hand, which is read without it
};

}  // namespace dualcnf
