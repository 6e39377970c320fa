// Clauses under preprocessing, with occurrence lists, after Bloqqer (Biere, Lonsing and Seidl,
// 2011).
//
// Clauses stay sorted and universally reduced, so the last literal is the innermost and
// existential. Reduction keeps the value, since the universal player can falsify trailing literals
// after all the others are set; a rule notes it. A clause never changes: it is removed, and
// another added.
#pragma once

#include <set>
#include <string>

#include "core/interrupts.hpp"
#include "preprocessing/undo/rules.hpp"

namespace dualcnf::preprocess {

using Id = uint32_t;  // a clause's position; never used again
using Lits = std::vector<Lit>;

constexpr size_t kLongestClause = 64;    // that resolution or extension may make
constexpr uint32_t kMostPartners = 100;  // for resolution on a literal that may be blocked

class Formula {
 public:
  Formula(IntSpan prefix, IntSpan clauses, IntSpan kept, Rules& log, uint64_t budget);

  // Sorts and reduces the clause, and drops it if it is a tautology.
  void add(Lits lits);
  void remove(Id id);
  void strengthen(Id id, Lit dropped);

  Id size() const { return clauses_.size(); }
  bool alive(Id id) const { return !clauses_[id].empty(); }
  const Lits& operator[](Id id) const { return clauses_[id]; }
  uint64_t signature(Id id) const { return signatures_[id]; }
  uint32_t count(Lit lit) const { return counts_[lit]; }
  // The living clauses that have the literal. Adding a clause invalidates the list.
  const std::vector<Id>& occurrences(Lit lit);
  Level level(Lit lit) const { return variables.level(var_of(lit)); }
  bool universal(Lit lit) const { return is_universal(level(lit)); }

  // No technique may rely on having seen all the clauses of such a variable.
  bool is_kept(Lit lit) const { return kept_[var_of(lit)]; }

  // Counts work. Techniques stop once it returns false: the budget is spent, or the formula is
  // false.
  bool spend(uint64_t steps) {
    poll_.tick(1 + steps / 16);
    steps_left_ -= steps;
    return steps_left_ > 0 && !refuted_;
  }
  // Runs a technique on at most so many of the steps that are left.
  template <class Technique>
  void within(int64_t steps, Technique technique) {
    const int64_t spared = std::max<int64_t>(0, steps_left_ - steps);
    steps_left_ -= spared;
    technique(*this);
    steps_left_ += spared;
  }
  // The living clauses, or the empty one alone.
  Ints rows() const;

  const Variables variables;      // of the prefix, which never changes
  Rules& rules;                   // where each step notes how to undo it
  std::vector<Lit> units;         // not yet propagated
  std::vector<Lit> fixed;         // kept literals that were propagated, and stay as units
  std::vector<Id> added;          // not yet used for subsumption
  std::vector<uint64_t> touched;  // by variable: `changes` when one of its clauses last changed
  uint64_t changes = 1;           // a clock: it ticks when a clause comes or goes

 private:
  std::vector<Lits> clauses_;                 // by id; empty once removed
  Array<uint64_t> signatures_;                // by id: a bit for each variable, modulo 64
  std::vector<std::vector<Id>> occurrences_;  // by literal; removed ones leave lazily
  Array<uint32_t> counts_;                    // by literal: its living clauses
  std::vector<bool> kept_;                    // by variable
  int64_t steps_left_;                        // of the budget
  bool refuted_ = false;                      // whether the empty clause was added
  InterruptPoll poll_;
};

// Each keeps the formula's value, and notes in the rules how to undo it. With `since`, it looks
// only at variables that were touched after that time.
void propagate(Formula& formula);                                // units and pure literals
void substitute(Formula& formula);                               // equivalent literals
void subsume(Formula& formula);                                  // subsumption and strengthening
void unblock(Formula& formula, uint64_t since, bool blocked);    // and hidden tautologies
void eliminate(Formula& formula, uint64_t since, size_t extra);  // by resolution
void unblock_literals(Formula& formula);                         // blocked universal literals
void close_cycles(Formula& formula);  // finds equivalences in the binary clauses
void probe(Formula& formula);         // finds units and equivalences by propagation
void vivify(Formula& formula);        // shortens and removes clauses by propagation

// Those that `passes/clauses.py` names, in rounds. An elimination may add `most_extra` clauses. The
// result keeps the prefix.
Ints preprocess(IntSpan prefix, IntSpan clauses, IntSpan kept, Rules& rules, uint64_t budget,
                const std::set<std::string>& techniques, size_t most_extra);

// Takes guards out of gates. It needs rules of its own.
Ints unguard(IntSpan prefix, IntSpan clauses, IntSpan kept, Rules& rules, uint64_t budget);

}  // namespace dualcnf::preprocess
