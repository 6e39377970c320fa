// Unit propagation over a copy of the clauses, with two watched literals (Moskewicz and others,
// 2001).
//
// It knows no quantifiers. So whatever it derives holds in every model of the clauses, and may be
// added under any prefix with no undo record.
#pragma once

#include "preprocessing/clauses/formula.hpp"

namespace dualcnf::preprocess {

class Propagator {
 public:
  // It sees no later change of the formula, but spends its steps.
  explicit Propagator(Formula& formula);

  bool holds(Lit lit) const { return true_[lit]; }
  // False on a conflict. The literal's variable must be open.
  bool assume(Lit lit);
  const Lits& trail() const { return trail_; }
  void backtrack(size_t size);
  // While it is set, a clause implies nothing.
  void ignore(Id id, bool ignored) { ignored_[id] = ignored; }
  // The assumptions that the last conflict rests on, or else that true literal.
  Lits assumptions_behind(Lit lit = kNone);

 private:
  struct Watch {
    Lit blocker;  // another literal of the clause
    Id id;
  };

  Span<Lit> clause(Id id) const { return {&lits_[starts_[id]], starts_[id + 1] - starts_[id]}; }

  Formula& formula_;
  Array<Lit> lits_;                          // all clauses, each with its watched literals first
  Array<uint32_t> starts_;                   // by id: its place in `lits_`
  std::vector<std::vector<Watch>> watches_;  // by literal
  Array<uint8_t> true_;                      // by literal
  Array<uint8_t> ignored_;                   // by id
  Array<uint8_t> seen_;                      // by variable; all false between calls
  Array<Id> reasons_;                        // by variable; kNone for an assumption
  Lits trail_;
  Id conflict_ = kNone;
};

}  // namespace dualcnf::preprocess
