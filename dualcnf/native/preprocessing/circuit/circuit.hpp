// A formula as a circuit: a prefix of inputs, hashed gates, and an output (thesis chapter 3).
// Passes and the two counterexample-guided engines work on this.
//
// A defined variable is replaced by its function, and the residual clauses become the operands of
// the output. That keeps the value: a definition reads nothing further in than its variable, so the
// existential player can always follow it, and gains nothing by doing otherwise.
#pragma once

#include "core/definitions.hpp"
#include "core/options.hpp"
#include "preprocessing/circuit/tseitin.hpp"

namespace dualcnf {

struct Circuit {
  Ints prefix;  // of the inputs; input i of the gates is its i-th variable
  Gates gates;  // may hold some that the output does not read
  Edge output;  // the existential player wants it true
  // By node: whether it came from a two-sided gate. The others need only one direction.
  std::vector<bool> two_sided;
};

// Every definition becomes gates, and the conjunction of the residual is the output. `functions`
// gets the edge of each defined variable.
Circuit lift(const DefinedCnf& formula, std::vector<Edge>* functions = nullptr);
// From rows of gates, each after its operands, as `tseitin` takes them.
Circuit read_gates(IntSpan inputs, IntSpan rows, int32_t output);
// Constants, flattening, hashing and φ ∧ F(φ) = φ ∧ F(true), for a few rounds.
Circuit simplify(Circuit circuit);
// With the products among its clauses factored, for about so many steps.
Circuit factor(const Circuit& circuit, uint64_t steps);
// How many gates that feed the output, or one of the other roots, read each node.
Array<uint32_t> fanouts(const Circuit& circuit, Span<Edge> roots = {});
// Gate variables are numbered from `last` + 1. Throws std::overflow_error if numbers run out.
// With `one_sided`, every gate gets only the directions that the output needs.
Encoding encode(const Circuit& circuit, int32_t last, bool one_sided);
// The gates as rows, numbered in the same way. The last is the output. Each of `variables` becomes
// a gate too, equal to its edge in `functions`.
Ints list_gates(const Circuit& circuit, int32_t last, IntSpan variables = {},
                std::vector<Edge> functions = {});

}  // namespace dualcnf
