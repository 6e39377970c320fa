// Clauses under preprocessing, with occurrence lists. They stay sorted and universally reduced.
#pragma once

#include "core/options.hpp"
#include "core/pulse.hpp"
#include "preprocess/history.hpp"

namespace dualcnf::preprocess {

using Id = uint32_t;
using Lits = std::vector<Lit>;

class Formula {
 public:
  Formula(IntSpan prefix, IntSpan clauses, History& log, uint64_t budget, const Options& settings);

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

  // Counts work. Passes stop once it returns false: the budget is spent, or the formula is false.
  bool spend(uint64_t steps) {
    pulse_.beat();
    steps_left_ -= steps;
    return steps_left_ > 0 && !refuted_;
  }
  Ints rows() const;

  const Variables variables;
  History& history;
  const Options& options;
  const uint32_t most_to_subsume;  // occurrences; a field, since subsumption runs so often
  std::vector<Lit> units;
  std::vector<Id> added;          // not yet used for subsumption
  std::vector<uint64_t> touched;  // by variable: `changes` when one of its clauses last changed
  uint64_t changes = 1;

 private:
  std::vector<Lits> clauses_;
  Array<uint64_t> signatures_;
  std::vector<std::vector<Id>> occurrences_;
  Array<uint32_t> counts_;
  int64_t steps_left_;
  bool refuted_ = false;
  Pulse pulse_;
};

// Each keeps the formula's value, and notes in the history how to undo it.
void propagate(Formula& formula);                // units and pure literals
void substitute(Formula& formula);               // equivalent literals
void subsume(Formula& formula);                  // subsumption and strengthening
void unblock(Formula& formula, uint64_t since);  // hidden tautologies; blocked and covered clauses
void eliminate(Formula& formula, uint64_t since);  // by resolution

// All of them in rounds. The result keeps the prefix.
Ints preprocess(IntSpan prefix, IntSpan clauses, History& history, uint64_t budget,
                const Options& options);

// Takes guards out of gates. It needs a history of its own.
Ints unguard(IntSpan prefix, IntSpan clauses, History& history, uint64_t budget,
             const Options& options);

}  // namespace dualcnf::preprocess
