// Computes the clauses of a refutation, reducing universals as early as possible. A chain costs
// the size of its antecedents, however long the resolvents in between. Each clause is part of the
// one that the proof had, so a resolution whose pivot is gone can be skipped, and the last clause
// is still empty.
//
// Each literal has a *phase*: 1 if positive, 0 if negative, and otherwise whatever the observer
// made of a merge (Balabanov, Jiang, Janota and Widl). The observer is told:
//   merge(pivot, a, b)  the phase that is `a` if the literal `pivot` is false, and else `b`
//   axiom(clause), copy(step), resolve(step)  the running clause now is, or was resolved with, this
//   reduce(running, trailing)  after each of those; `trailing` may be empty
//   done(step)  the running clause is that step's
#pragma once

#include "checking/refutation.hpp"
#include "core/interrupts.hpp"
#include "core/variables.hpp"

namespace dualcnf {

struct Phased {
  Var var;
  uint32_t phase;  // its sign, as above
};

// The resolvent of a chain. Literals are kept by block, so that reduction need not search.
class RunningClause {
 public:
  explicit RunningClause(const Variables& variables)
      : variables_(variables), places_(variables.size(), kNone) {
    if (variables.size()) levels_.resize(variables.level(variables.size() - 1) + 1);
  }

  uint32_t* find(Var var) {
    return places_[var] == kNone ? nullptr : &levels_[variables_.level(var)][places_[var]].phase;
  }
  void insert(Phased literal) {
    assert(places_[literal.var] == kNone);
    const Level level = variables_.level(literal.var);
    places_[literal.var] = levels_[level].size();
    levels_[level].push_back(literal);
    low_ = std::min<size_t>(low_, level);
    high_ = std::max<size_t>(high_, level + 1);
  }
  void erase(Var var) {
    assert(places_[var] != kNone);
    std::vector<Phased>& block = levels_[variables_.level(var)];
    places_[block.back().var] = places_[var];
    block[places_[var]] = block.back();
    block.pop_back();
    places_[var] = kNone;
  }
  enum class Part { kTrailingUniversals, kAll };
  // Moves that part out.
  void take(Part part, std::vector<Phased>& taken) {
    const bool all = part == Part::kAll;
    taken.clear();
    for (; high_ > low_ && (all || is_universal(high_ - 1) || levels_[high_ - 1].empty());
         --high_) {
      for (Phased literal : levels_[high_ - 1]) places_[literal.var] = kNone;
      taken.insert(taken.end(), levels_[high_ - 1].begin(), levels_[high_ - 1].end());
      levels_[high_ - 1].clear();
    }
    if (high_ <= low_) low_ = SIZE_MAX, high_ = 0;
  }
  template <class Visit>
  void for_each(Visit visit) const {
    for (size_t level = low_; level < high_; ++level) {
      for (Phased literal : levels_[level]) visit(literal);
    }
  }

 private:
  const Variables& variables_;               // of the refuted formula
  Array<uint32_t> places_;                   // by variable: its index in its level, or kNone
  std::vector<std::vector<Phased>> levels_;  // the literals, by level
  size_t low_ = SIZE_MAX, high_ = 0;         // levels outside are empty
};

template <class Observer>
void replay(const Refutation& refutation, const Variables& variables, Observer& observer) {
  RunningClause running(variables);
  Table<Phased> clauses;  // by step
  std::vector<Phased> taken;
  InterruptPoll poll;
  const auto reduce = [&] {
    running.take(RunningClause::Part::kTrailingUniversals, taken);
    observer.reduce(running, taken);
  };
  const auto follow = [&](Refutation::Link link) {
    assert(link.step < clauses.size());
    const Span<Phased> other = clauses[link.step];
    const Var pivot = var_of(link.pivot);
    if (link.pivot != kNone && !running.find(pivot)) return;
    // Early reduction may have taken a universal pivot; then that side is the stronger clause.
    if (std::none_of(other.begin(), other.end(), [&](Phased x) { return x.var == pivot; })) {
      running.take(RunningClause::Part::kAll, taken);
      for (Phased literal : other) running.insert(literal);
      return observer.copy(link.step);
    }
    running.erase(pivot);
    for (Phased literal : other) {
      if (uint32_t* phase = running.find(literal.var)) {
        assert(*phase == literal.phase || variables.universal(literal.var));  // only these merge
        if (*phase != literal.phase) *phase = observer.merge(link.pivot, *phase, literal.phase);
      } else if (literal.var != pivot) {
        running.insert(literal);
      }
    }
    observer.resolve(link.step);
    reduce();
  };
  for (uint32_t step = 0; step < refutation.size(); ++step) {
    for (Refutation::Link link : refutation.chains[step]) {
      poll.tick();
      follow(link);
    }
    if (refutation.chains[step].empty()) {
      for (Lit lit : refutation.axioms[step]) running.insert({var_of(lit), !is_negative(lit)});
      observer.axiom(running);
      reduce();
    }
    observer.done(step);
    running.take(RunningClause::Part::kAll, taken);
    if (clauses.values().size() + taken.size() > UINT32_MAX) throw std::bad_alloc();
    clauses.push_row(taken);
  }
}

}  // namespace dualcnf
