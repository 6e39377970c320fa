// A small CDCL solver for one layer, which answers many easy calls in a few microseconds each.
//
// A library's solver spends longer on entering and leaving a call. This one branches on inputs
// alone, sets all assumptions at decision level 1, and keeps them while clauses are added. It also
// forgets lemmas and says what a core rests on. `Sat` has none of that, so it is not one. Learned
// clauses are resolvents, so they hold under any assumptions.
#pragma once

#include <optional>

#include "engines/partition/derivations.hpp"
#include "engines/partition/queue.hpp"

namespace dualcnf {

class Cdcl {
 public:
  enum Kind : uint32_t {
    kLearned,  // may be forgotten at any time
    kLemma,    // may be forgotten once the assumptions change
    kFixed,
  };

  using Origin = Derivations::Id;

  // Work is added to `steps`. That and the derivations must outlive this. `patience` is a factor on
  // how many clauses it keeps.
  Cdcl(Derivations& derivations, uint64_t& steps, double patience);

  // Propagation from those that are `decided`, and the assumptions, must assign all the others.
  Var add_variable(bool decided);
  // It may reorder and drop literals.
  void add(std::vector<Lit>& clause, Kind kind, Origin origin);
  void drop_assumptions();
  // Between two calls under the same assumptions, only for a variable that no clause has yet.
  void assume(Lit literal);

  // Nothing, if `steps` reaches `end` first. The next call goes on from there.
  std::optional<bool> solve(uint64_t end);
  bool holds(Lit literal) const { return true_[literal]; }
  // Assumptions that have no model.
  const std::vector<Lit>& core() const { return core_; }
  Origin core_origin() const { return core_origin_; }
  // Decisions try that literal from now on. Under assumptions no other phase is saved, since one
  // position's search says little about the next.
  void prefer(Lit literal) { phases_[var_of(literal)] = is_negative(literal); }
  size_t bytes() const {
    return 2 * sizeof(uint32_t) * arena_.size() + kVariableBytes * seen_.size();
  }

 private:
  using Ref = uint32_t;  // a clause's place in the arena
  struct Clause {
    uint32_t size : 30, kind : 2;
    uint32_t used;  // the clock when it last was a reason in a conflict
    Origin origin;
    Lit* begin() { return reinterpret_cast<Lit*>(this + 1); }
    Lit* end() { return begin() + size; }
  };
  struct Watch {
    Lit blocker;
    uint32_t clause : 31, is_binary : 1;
  };
  struct Assignment {
    Ref reason;
    uint32_t depth;  // its decision level
  };
  static constexpr size_t kVariableBytes = 200;  // roughly, with its watches
  static constexpr uint32_t kHeader = sizeof(Clause) / sizeof(uint32_t);
  static constexpr Ref kUnwatched = 1u << 31;  // in a reference: the clause is in `unwatched_`

  Clause& clause(Ref ref) {
    return reinterpret_cast<Clause&>(ref & kUnwatched ? unwatched_[ref ^ kUnwatched] : arena_[ref]);
  }
  uint32_t depth() const { return starts_.size(); }
  uint32_t depth(Lit literal) const { return assignments_[var_of(literal)].depth; }
  bool is_open(Lit literal) const { return !(true_[literal] | true_[negated(literal)]); }

  // propagation.cpp
  void assign(Lit literal, Ref reason);
  Ref propagate();
  void backtrack(uint32_t to);
  // learning.cpp
  template <class Visit>
  void resolve(Ref reason, Visit visit);
  void learn(Ref conflict);
  void find_core(Ref conflict);
  // forgetting.cpp
  Ref store(Array<uint32_t>& where, Span<Lit> literals, Kind kind, Origin origin);
  Ref attach(Span<Lit> literals, Kind kind, Origin origin);
  bool is_full() const;
  void forget();
  // cdcl.cpp
  void add_unit(Lit literal, Origin origin);
  bool propagate_units();
  bool set_assumptions();

  Derivations& derivations_;
  uint64_t& steps_;
  Origin units_origin_ = Derivations::kGiven;  // of all at decision level 0; every core rests on it
  Origin core_origin_ = Derivations::kGiven;
  Array<uint32_t> arena_;
  Array<uint32_t> unwatched_;  // reasons at decision level 1, which go with the assumptions
  std::vector<std::vector<Watch>> watches_;  // by the literal whose truth wakes them
  std::vector<uint8_t> true_;                // by literal
  std::vector<uint8_t> phases_, seen_;       // by variable; a phase says whether it is negative
  std::vector<Assignment> assignments_;      // likewise
  std::vector<Lit> trail_, assumptions_, core_, learned_;
  std::vector<Var> met_;
  std::vector<uint32_t> starts_;  // of the decision levels from 1, in the trail
  DecisionQueue queue_;
  size_t propagated_ = 0, simplified_ = 0;  // sizes of the trail; the latter at the last `forget`
  Ref conflict_ = kNone;                    // an added clause that the assumptions falsify
  bool is_refuted_ = false;                 // under no assumptions
  bool is_fresh_ = false;                   // no lemma has come since the assumptions were dropped
  uint32_t clock_ = 0;                      // of conflicts
  uint64_t conflicts_ = 0, restart_ = 0;    // in this call, and at which it next restarts
  size_t counts_[2] = {};                   // of the clauses that may be forgotten, by kind
  double capacities_[2];                    // likewise
};

}  // namespace dualcnf
