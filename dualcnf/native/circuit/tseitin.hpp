// The CNF of a circuit, gate for gate. Stored DCNFs and proofs refer to it, so it must not change.
#pragma once

#include "core/flat.hpp"

namespace dualcnf {

// A gate is a row: its kind, its variable, and its inputs.
enum GateKind : int32_t { kNoGate, kAndGate, kOrGate, kXorGate, kIteGate };

struct Encoding {
  Ints prefix;
  Ints clauses;    // normalised
  Ints owners;     // per clause, the variable that it defines, or 0
  Ints outputs;    // a literal per definition, inputs first
  Ints one_sided;  // per definition, whether it is an I-definition of that literal
  Ints kinds;      // per definition, its GateKind
};

// The gates become innermost existentials, and `output` the one residual clause.
Encoding tseitin(IntSpan inputs, IntSpan gates, int32_t output);

// Appends the clauses of one gate, each with `head` or its negation first.
void encode_gate(GateKind kind, int32_t head, IntSpan inputs, Ints& clauses);

}  // namespace dualcnf
