// Dualisation (thesis 7.2.2 and 7.2.3): writes the definitions a second time, over universal twins,
// as seed cubes. A cube that is true means that the universal player has lost.
//
// The cubes of a definition are its negated clauses, with twins for the defined variables. Exactly
// one value of the twin x' makes none of them true, and x' stands no further out than its inputs.
// So the universal player can and must give x' the value of x, and the formula keeps its value. The
// cubes of an I-definition γ → x say only x' → γ, which x' := γ obeys. Those of a guarded gate
// leave the guard out; `core/guard.hpp` says why they may.
#pragma once

#include "core/dcnf_view.hpp"

namespace dualcnf {

struct Definitions {
  IntSpan outputs;    // a literal per definition, in the reference ordering
  IntSpan one_sided;  // per definition, whether it is an I-definition of that literal
  IntSpan owners;     // per clause, the variable that it defines, or 0
};

struct Dual {
  Ints prefix;         // with twins and helpers merged in
  Ints twins;          // rows of two: a defined variable and its twin
  Ints cubes;          // rows; none has a defined variable or is contradictory
  uint32_t depth = 0;  // definitions on the longest path through the circuit
};

struct Seeding {
  bool complete;  // the cubes also say that the universal player loses unless the residual is false
  bool primes;    // a gate's cubes are shortened where they can be
  bool groups;    // an at-most-one group of the residual takes linearly many cubes
};

// Throws std::overflow_error if the fresh variables run out of numbers.
Dual dualise(IntSpan prefix, IntSpan clauses, const Definitions& definitions, Seeding seeding);

// The prefix and cubes of the complete form of a partial DCNF.
Dual seed_residual(const DcnfView& dcnf, bool groups);

}  // namespace dualcnf
