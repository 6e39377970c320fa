// What preprocessing did, in a form that carries first moves and strategies back to its input
// (after Heule, Seidl and Biere, 2014).
//
// Each step leaves a rule that turns a winning strategy for the formula after it into one for the
// formula before. A rule reads nothing further in than the variable that it sets, so applying the
// rules, last to first, keeps a strategy legal as well as winning.
#pragma once

#include "proof/functions.hpp"

namespace dualcnf {

class History {
 public:
  explicit History(IntSpan prefix) : prefix_(prefix.begin(), prefix.end()) {}

  // Where the others are false, the existential player must play `witness`.
  void repair(Lit witness, Span<Lit> others);
  // Where all but its trailing universals are false, the universal player must falsify those too.
  void reduction(Span<Lit> clause);
  // The universal player must answer as if the variable obeyed its gate, which has this clause.
  // Such steps come after all others.
  void follow_gate(Var var, Span<Lit> clause);

  bool has_gates() const { return gates_.size() > 0; }

  // Literals of the outermost block; those that `moves` leaves out are false.
  Ints restore_moves(IntSpan moves) const;
  // Skolem functions if the formula's value is true, and else Herbrand functions.
  Strategy restore_strategy(const Strategy& strategy, bool value) const;

 private:
  Strategy follow_gates(const Strategy& strategy) const;
  void apply(Functions& functions, bool value) const;

  Ints prefix_;            // of the input
  Table<Lit> repairs_;     // oldest first: a witness, then the other literals
  Table<Lit> reductions_;  // oldest first: clauses, before they were reduced
  Table<Lit> gates_;       // clauses of gates, each with the defined literal first
};

}  // namespace dualcnf
