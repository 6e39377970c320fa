// The map between a file's variable numbers and dense ones.
//
// A dense variable is a position in the prefix, so comparing two of them compares their places in
// the quantifier order. Memory follows the number of variables, however large their numbers are.
#pragma once

#include <utility>

#include "core/flat.hpp"
#include "core/literal.hpp"

namespace dualcnf {

class Variables {
 public:
  // The prefix must outlive this object.
  explicit Variables(IntSpan prefix);

  Var size() const { return prefix_.size(); }
  Level level(Var var) const { return levels_[var]; }
  bool universal(Var var) const { return prefix_[var] < 0; }
  // The first variable of the innermost existential block; 0 if there is none.
  Var last_existential_block() const;
  // The first position at which the prefix repeats a variable, or kNone.
  Var first_repeat() const { return first_repeat_; }

  // The variable of a DIMACS literal, or kNone if the prefix lacks it.
  Var find(int32_t literal) const {
    const uint32_t number = std::abs(literal);
    if (number - 1 < in_order_) return number - 1;
    return number < table_.size() ? table_[number] : search(number);
  }
  void prefetch_find(int32_t literal) const {
    if (size_t(std::abs(literal)) < table_.size()) prefetch(&table_[std::abs(literal)]);
  }
  // Throws std::invalid_argument if the prefix lacks the variable.
  Lit encode(int32_t literal) const {
    const Var var = find(literal);
    if (var == kNone) refuse(literal);
    return make_lit(var, literal < 0);
  }
  std::vector<Lit> encode(IntSpan literals) const;
  int32_t number(Var var) const { return std::abs(prefix_[var]); }
  int32_t decode(Lit lit) const { return (is_negative(lit) ? -1 : 1) * number(var_of(lit)); }

 private:
  Var search(uint32_t number) const;
  [[noreturn]] static void refuse(int32_t literal);

  IntSpan prefix_;                          // by variable: its number, negated if universal
  Array<Level> levels_;                     // by variable
  Array<Var> table_;                        // by number, for the small numbers; kNone if unbound
  Array<std::pair<uint32_t, Var>> sparse_;  // the other numbers with their variables, sorted
  Var in_order_ = 0;          // size() if the prefix is 1, 2, 3, …, which needs no table; else 0
  Var first_repeat_ = kNone;  // see first_repeat()
};

// Puts the innermost literal last, and drops repeats. False for a tautology.
bool sort_clause(std::vector<Lit>& clause);

// The prefix, with the variables that only the clauses mention added as outermost existentials.
Ints bind_free_variables(IntSpan prefix, IntSpan clauses);

}  // namespace dualcnf
