// The one form that every undo record takes: a circuit that is put around a winning strategy for
// the formula after a step, and so makes it one for the formula before.
//
// It *plays* some of the winner's variables anew, and *shows* the old strategy other values for
// some of the loser's. Every other variable is the same on both sides. An adapter is stored like a
// strategy, with a variable's number negated where it means the value after the step.
#pragma once

#include <stdexcept>

#include "checking/functions.hpp"

namespace dualcnf {

using Adapters = std::array<Strategy, 2>;  // by the formula's value

class Adapter {
 public:
  // The prefix has the variables of both sides, and must outlive this.
  explicit Adapter(IntSpan prefix) : variables(prefix), gates(2 * prefix.size()) {}

  static Edge before(Lit lit) { return Gates::input(var_of(lit), is_negative(lit)); }
  Edge after(Lit lit) const { return before(lit + 2 * variables.size()); }
  void play(Var var, Edge function) { set(variables.number(var), function); }
  void show(Var var, Edge function) { set(-variables.number(var), function); }
  Strategy finish() const;

  const Variables variables;
  Gates gates;  // its inputs are the variables before the step, and then those after it

 private:
  void set(int32_t output, Edge edge) { outputs_.push_back(output), functions_.push_back(edge); }

  Ints outputs_;                 // as they are stored
  std::vector<Edge> functions_;  // one for each
};

struct BadAdapter : std::invalid_argument {
  using invalid_argument::invalid_argument;
};

// Who is who, in all the steps of one formula. No step adds a universal.
struct Sides {
  bool wins(int32_t variable) const {
    return std::binary_search(universals.begin(), universals.end(), variable) != value;
  }

  IntSpan universals;  // sorted
  bool value;          // of the formula
};

// One step back. A winner's variable that has no function is false, and those above `largest` did
// not exist yet. With `ground`, the loser's variables are false, so all functions are constants.
// Throws BadAdapter if the adapter is malformed.
Strategy adapt(const Strategy& strategy, const Strategy& adapter, Sides sides, int32_t largest,
               bool ground);

// With an input for each of the loser's variables and a function for each of the winner's.
Strategy fit_to_prefix(const Strategy& strategy, bool value, IntSpan prefix);

}  // namespace dualcnf
