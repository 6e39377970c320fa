// What a pass on clauses did, as rules that mend a strategy (after Heule, Seidl and Biere, 2014).
//
// Each rule turns a winning strategy for the formula after a change into one for the formula
// before. It reads nothing further in than the variable that it sets, so applying the rules, last
// to first, keeps a strategy legal as well as winning.
#pragma once

#include "preprocessing/undo/adapter.hpp"

namespace dualcnf {

class Rules {
 public:
  explicit Rules(IntSpan prefix) : prefix_(prefix.begin(), prefix.end()) {}

  // Where the clause's literals are false, as far as its player can see, that player must make
  // `witness` true. The witness's own variable does not count.
  void repair(Lit witness, Span<Lit> clause);
  // Where all but its trailing universals are false, the universal player must falsify those too.
  void reduction(Span<Lit> clause);
  // The universal player must answer as if the variable obeyed its gate, which has this clause.
  // Such rules come after all others.
  void follow_gate(Var var, Span<Lit> clause);

  bool has_gates() const { return gates_.size() > 0; }
  Strategy adapter(bool value) const;

 private:
  void show_gates(Adapter& adapter) const;

  Ints prefix_;  // of the input
  // By the value that a player wants, oldest first: a count, so many witnesses, and the conditions.
  Table<Lit> repairs_[2];
  Table<Lit> gates_;  // clauses of gates, each with the defined literal first
};

}  // namespace dualcnf
