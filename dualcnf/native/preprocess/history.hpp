// What preprocessing did, in a form that carries first moves and strategies back to its input.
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
  Strategy restore_strategy(const Strategy& strategy, bool value) const;

 private:
  Strategy follow_gates(const Strategy& strategy) const;
  void apply(Functions& functions, bool value) const;

  Ints prefix_;
  Table<Lit> repairs_;  // the witness comes first
  Table<Lit> reductions_;
  Table<Lit> gates_;  // the defined literal comes first
};

}  // namespace dualcnf
