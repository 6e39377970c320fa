// Winning strategies as circuits.
#pragma once

#include <optional>

#include "core/aig.hpp"
#include "core/variables.hpp"
#include "dual/view.hpp"
#include "proof/circuit.hpp"
#include "proof/refutation.hpp"

namespace dualcnf {

// Functions for some variables, each over any others. Input i of the graph is variable i.
struct Functions {
  explicit Functions(const Variables& all)
      : variables(all), aig(all.size()), of(all.size(), kNone) {}

  // The universals get their functions from a refutation under this prefix. With `values`, one
  // constant for each variable, the refutation is restricted to them, and no gate is ever built.
  void extract(const Refutation& refutation, Span<Edge> values);
  // Defined variables get theirs from the DCNF, in place of any other.
  void define_gates(const DcnfView& dcnf);
  // Twins and helpers too.
  void define(const DcnfView& dcnf);
  // Returns the variables of the player who wins with that value, and sets them all to false.
  std::vector<Var> start(bool value);
  // Those of its outputs that are variables here get the functions of a circuit.
  void adopt(const Circuit& circuit);
  // Makes Herbrand functions for the normalised clauses win on these, their originals: where a
  // clause rests on its trailing universals alone, they falsify it.
  void restore_trailing_universals(IntSpan clauses);
  // The functions of `wanted`, over the variables that have none, without unused gates.
  Circuit close(const std::vector<Var>& wanted) const;

  Edge edge(int32_t literal) const { return variables.encode(literal) + 2; }

  const Variables& variables;
  Aig aig;
  Array<Edge> of;  // kNone where there is no function
};

// The universals, but for twins and helpers.
std::vector<Var> winners(const Variables& variables, const std::optional<DcnfView>& dcnf);

// The strategy of the refutation's universal player. With a DCNF, it is over the variables of the
// formula that the DCNF came from. With `fixed`, the moves so far, the outputs for the next block
// of that player are the constants to play, and the others mean nothing.
Circuit strategy(const Refutation& refutation, const std::optional<DcnfView>& dcnf,
                 const std::optional<IntSpan>& fixed);

// A strategy that wins on the circuit of a DCNF, made to win on the formula that it came from.
// It reads and sets only that circuit's inputs; other variables are ignored.
Circuit restore(const Circuit& circuit, bool value, const DcnfView& dcnf, IntSpan prefix,
                IntSpan clauses);

}  // namespace dualcnf
