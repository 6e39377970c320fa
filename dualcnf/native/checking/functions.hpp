// A strategy under construction: Skolem or Herbrand functions (thesis 2.1.1 and 6.4).
//
// A function may read variables that have functions themselves, so a step that mends one variable
// need not touch its readers. Nothing reads a variable that depends on it, so `close` can
// substitute them all in the end, which leaves functions of the opponent's variables alone.
#pragma once

#include "checking/refutation.hpp"
#include "core/dcnf_view.hpp"
#include "core/definitions.hpp"
#include "core/variables.hpp"

namespace dualcnf {

// An and-inverter graph, as Python gets it.
struct Strategy {
  // Sets `gates` to ANDs of two that the functions read, and `outputs`. Input i of the source
  // becomes `images[i]`, which is one of `inputs`, or kNone if nothing reads it.
  void write(const Gates& source, Span<Edge> images, IntSpan variables,
             std::vector<Edge> functions);

  Ints inputs;   // the variable of each
  Ints gates;    // pairs of edges
  Ints outputs;  // pairs of a variable and an edge
};

// Functions for some variables, each over any others. Input i of the gates is variable i.
struct Functions {
  explicit Functions(const Variables& all)
      : variables(all), gates(all.size()), of(all.size(), kNone) {}

  // The universals get their functions from a refutation under this prefix.
  void extract(const Refutation& refutation);
  // Defined variables get theirs from their definitions, in place of any other.
  void define_gates(const DefinedCnf& formula);
  // Twins and helpers too.
  void define(const DcnfView& dcnf);
  // Returns the variables of the player who wins with that value, and sets them all to false.
  std::vector<Var> start(bool value);
  // Those of its outputs that are variables here get the functions of that strategy.
  void adopt(const Strategy& strategy);
  // The functions of `wanted`, over the variables that have none, without unused gates.
  Strategy close(const std::vector<Var>& wanted) const;

  // The input for a file's literal.
  Edge edge(int32_t literal) const { return variables.encode(literal) + 2; }

  const Variables& variables;  // of both players
  Gates gates;                 // shared by all the functions
  Array<Edge> of;              // by variable: its function, or kNone
};

}  // namespace dualcnf
