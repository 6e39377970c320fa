// The current assignment, in the order in which it was made. Both players share it, so each sees
// what the other has propagated: that is dual propagation (thesis 4.1).
#pragma once

#include "engines/qdpllp/problem.hpp"

namespace dualcnf::qdpllp {

using Ref = uint32_t;  // a constraint's place in its database

class Trail {
 public:
  // A literal's value and owner share a byte, since propagation always wants both.
  static constexpr uint8_t kTrue = 2, kFalse = 4;
  // Shifted by a player, this marks a false literal that counts as true for that player.
  static constexpr uint8_t kExcused = 8;

  struct Entry {
    uint32_t depth;     // the decision level
    uint32_t position;  // on the trail
    Ref reason;         // in the owner's database; kNone for a decision
  };

  explicit Trail(const Problem& problem) { grow(problem); }
  // Like the other parts of the search, it makes room for the variables that the problem has
  // gained.
  void grow(const Problem& problem) {
    for (Var var = entries_.size(); var < problem.size(); ++var)
      cells_.insert(cells_.end(), 2, problem.owner(var));
    entries_.resize(problem.size());
    lits_.resize(problem.size());
  }

  const uint8_t* cells() const { return cells_.data(); }
  bool is_true(Lit lit) const { return cells_[lit] & kTrue; }
  bool is_false(Lit lit) const { return cells_[lit] & kFalse; }
  bool is_open(Var var) const { return cells_[make_lit(var)] < kTrue; }
  Player owner(Lit lit) const { return cells_[lit] & 1; }
  const Entry& entry(Lit lit) const { return entries_[var_of(lit)]; }
  bool is_excused(Lit lit) const { return cells_[negated(lit)] >= kExcused; }
  // False for good: no decision is behind it.
  bool is_refuted(Lit lit) const { return is_false(lit) && entry(lit).depth == 0; }

  uint32_t size() const { return size_; }
  Lit operator[](uint32_t position) const { return lits_[position]; }
  uint32_t depth() const { return starts_.size(); }
  // How long the trail is up to and including that depth.
  uint32_t end_of(uint32_t at) const { return at < depth() ? starts_[at] : size_; }

  void assign(Lit lit, Ref reason) {
    assert(is_open(var_of(lit)));
    cells_[lit] |= kTrue;
    cells_[negated(lit)] |= kFalse;
    entries_[var_of(lit)] = {depth(), size_, reason};
    lits_[size_++] = lit;
  }
  void deepen() { starts_.push_back(size_); }
  void decide(Lit lit) {
    deepen();
    assign(lit, kNone);
  }
  // It has no reason, so the constraints of the players that `excused` names, its owner among them,
  // must not rest on it: they count its negation as true as well. It is not implied either, so it
  // must not pass for true for good.
  void assign_excused(Lit lit, uint8_t excused) {
    assert(excused & kExcused << owner(lit));
    if (depth() == 0) deepen();
    assign(lit, kNone);
    cells_[negated(lit)] |= excused;
  }
  void assign_pure(Lit lit) { assign_excused(lit, kExcused << owner(lit)); }
  void assign_dont_care(Lit lit) { assign_excused(lit, kExcused << kExists | kExcused << kForall); }
  void move_reason(Lit lit, Ref reason) { entries_[var_of(lit)].reason = reason; }

  template <class Visit>
  void backtrack(uint32_t to, Visit unassigned) {
    for (const uint32_t end = end_of(to); size_ > end;) {
      const Lit lit = lits_[--size_];
      cells_[lit] = cells_[negated(lit)] = owner(lit);
      unassigned(lit);
    }
    starts_.resize(std::min(to, depth()));
  }

 private:
  Array<uint8_t> cells_;          // by literal
  Array<Entry> entries_;          // by variable; stale once it is unassigned
  Array<Lit> lits_;               // the first `size_` are true
  std::vector<uint32_t> starts_;  // of each depth but 0
  uint32_t size_ = 0;
};

}  // namespace dualcnf::qdpllp
