// The one place that says what a gate's clauses are (Tseitin, 1968), in each direction (Plaisted
// and Greenbaum, 1986).
//
// Those of one direction hold exactly where the gate has that value, so with both its variable has
// no choice. Stored DCNFs and proofs refer to the clauses and their order, so neither may change.
#pragma once

#include "core/gates.hpp"

namespace dualcnf {

// A set of a gate's values: those that must imply their clauses.
using Directions = uint8_t;
constexpr Directions kWhenTrue = 1, kWhenFalse = 2, kBothWays = 3;

// The direction that makes the edge true.
constexpr Directions direction_of(Edge edge) { return is_negative(edge) ? kWhenFalse : kWhenTrue; }

// Calls `put(value, nogood)` for each clause. While the gate has that value, the edges of the
// nogood are not all true: the clause has their negations.
template <class Put>
void for_each_gate_clause(GateKind kind, Span<Edge> in, Directions directions, Put put) {
  const auto forbid = [&](bool value, Span<Edge> nogood) {
    if (directions & (value ? kWhenTrue : kWhenFalse)) put(value, nogood);
  };
  if (kind == kAndGate) {
    for (Edge operand : directions& kWhenTrue ? in : Span<Edge>()) {
      const Edge falsified = negated(operand);
      forbid(true, {&falsified, 1});
    }
    return forbid(false, in);
  }
  assert((kind == kXorGate && in.size() == 2) || (kind == kIteGate && in.size() == 3));
  const Edge branches[] = {in[1] ^ (kind == kXorGate), in.end()[-1]};  // a ⊕ b is a ? ¬b : b
  for (bool otherwise : {false, true}) {
    for (bool value : {false, true}) {
      const Edge nogood[] = {in[0] ^ otherwise, branches[otherwise] ^ value};
      forbid(value, {nogood, 2});
    }
  }
}

// Those that say that the edge, of a gate, is true.
template <class Put>
void for_each_gate_clause(const Gates& gates, Edge edge, Put put) {
  for_each_gate_clause(gates.kind(var_of(edge)), gates.operands(var_of(edge)), direction_of(edge),
                       put);
}

}  // namespace dualcnf
