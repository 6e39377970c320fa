// Which residual clauses are still open, and what follows: pure literals and dynamic QBCE.
//
// The clauses are taken over twins, as the universal player sees them. One is *closed* once it is
// satisfied or blocked, and when none is open the assignment is a solution. Both rules look only at
// inputs that no definition reads, so no gate and no definition's cube has a say in them.
#pragma once

#include "engines/qdpllp/trail.hpp"

namespace dualcnf::qdpllp {

class Residual {
 public:
  struct Closure {
    uint32_t clause;
    Lit lit;       // the first that became true, or that it is blocked on; kNone if pruned
    bool blocked;  // or else satisfied
  };

  Residual(const Problem& problem, const Trail& trail, const Options& options);

  // Catches up with the trail. Call it when propagation is done, and before each decision.
  void update();
  // A pure literal is good for its owner in every open clause. Take the next, or kNone, only once
  // the last is assigned.
  bool has_pure();
  Lit take_pure();
  // Call after the trail is cut back.
  void backtrack();

  bool solved() const { return closures_.size() == closed_.size(); }
  bool is_closed(uint32_t clause) const { return closed_[clause]; }
  // In the order in which they closed. Those before `first_unsettled` closed with no decision.
  const std::vector<Closure>& closures() const { return closures_; }
  size_t first_unsettled() const { return trail_.depth() ? ends_[0] : closures_.size(); }
  Span<uint32_t> occurrences(Lit lit) const { return occurrences_[lit]; }
  // Whether its variable may be played last of all, whatever the universal player does.
  bool is_last(Lit lit) const { return kinds_[var_of(lit)] == Kind::kLast; }
  // Whether some blocked clause may have to make the literal false.
  bool may_flip(Lit lit) const { return blocked_on_[negated(lit)] > 0; }
  uint64_t blocked() const { return blocked_; }
  uint64_t steps() const { return steps_; }

 private:
  enum class Kind : uint8_t {
    kWired,  // a twin, or an input of some definition
    kLoose,  // an input that only the residual has
    kLast,   // a loose existential inside every universal input, if clauses may be blocked
  };

  void close(Closure closure);
  void note_change(Lit lit);
  Lit pure_literal(Var var) const;
  void block_on(Lit lit);
  bool clashes(uint32_t clause, Lit pivot);

  const Problem& problem_;
  const Trail& trail_;
  const bool pure_;  // whether to look for pure literals
  const Table<uint32_t> occurrences_;
  Array<Kind> kinds_;              // by variable
  Array<uint8_t> closed_;          // by clause
  Array<uint32_t> open_;           // by literal: the open clauses that have it
  Array<uint32_t> blocked_on_;     // by literal: the clauses that are blocked on it
  Array<uint32_t> obstacles_;      // by occurrence: the partner that last kept it from blocking
  Array<uint8_t> marks_, queued_;  // by literal: in the clause at hand; in `to_block_`
  std::vector<Closure> closures_;
  std::vector<uint32_t> ends_;  // by depth, the closures up to it; none for the current one
  std::vector<Lit> to_block_;   // literals that have lost a partner
  std::vector<Var> to_test_;    // variables that may have become pure
  std::vector<Var> root_pure_;  // those that were pure with no decision made
  uint32_t head_ = 0;           // the trail is taken in up to here
  uint64_t blocked_ = 0, steps_ = 0;
};

}  // namespace dualcnf::qdpllp
