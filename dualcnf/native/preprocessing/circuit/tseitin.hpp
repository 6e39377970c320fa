// The CNF of a circuit, gate for gate (Tseitin, 1968).
//
// A gate's clauses allow its variable exactly one value, and that variable is an innermost
// existential, so the value stays. Stored DCNFs and proofs refer to these clauses and their order,
// so neither may change.
#pragma once

#include "core/gates.hpp"
#include "recovery/recover.hpp"

namespace dualcnf {

struct Encoding {
  // The last so many clauses are those of `output`, a gate or an I-definition of that literal.
  void define(int32_t output, size_t clauses, GateKind kind, bool one_sided);

  Ints prefix;          // the inputs, then the gates
  Ints clauses;         // those of the definitions, then the residual
  Structure structure;  // as recovery would give it
};

// A gate is a row: its kind, its variable, and its inputs.
// The gates become innermost existentials, and `output` the one residual clause.
Encoding tseitin(IntSpan inputs, IntSpan gates, int32_t output);

}  // namespace dualcnf
