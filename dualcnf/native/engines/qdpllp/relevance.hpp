// Don't-care propagation (thesis chapter 3 and section 4.2), done on demand.
//
// A literal is *wanted* if making it true could still help the output: it is in an unsatisfied
// residual clause, or in an unsatisfied clause of a gate whose opposite value is set or wanted.
// A variable with neither literal wanted is a don't care for both players. With one, it is pure:
// the existential player should make that literal true, and the universal player false.
#pragma once

#include "engines/qdpllp/residual.hpp"

namespace dualcnf::qdpllp {

class Relevance {
 public:
  Relevance(const Problem& problem, const Trail& trail, const Residual& residual);

  // A variable that only cubes have may matter, though no clause wants it.
  bool knows(Var var) const {
    return !occurrences_[make_lit(var)].empty() || !occurrences_[make_lit(var, true)].empty();
  }
  // For an open literal of the clauses. A long search gives up and says yes.
  bool wanted(Lit lit) {
    budget_ = kBudget;
    return search(lit);
  }
  // What was found at this depth or deeper no longer holds.
  void forget(uint32_t depth) { eras_.resize(std::min<size_t>(eras_.size(), depth)); }
  uint64_t steps() const { return steps_; }

 private:
  static constexpr int kBudget = 24;  // gates on the way up

  struct Memo {
    uint64_t era = 0;     // in which the literal was found unwanted
    uint32_t depth = 0;   // of that finding
    uint32_t cursor = 0;  // the occurrence that last showed it wanted
  };

  bool search(Lit lit);

  const Problem& problem_;
  const Trail& trail_;
  const Residual& residual_;
  const Table<uint32_t> occurrences_;
  Array<Memo> memos_;           // by literal
  std::vector<uint64_t> eras_;  // by depth; each visit to a depth has a new one
  uint64_t next_era_ = 1;
  int budget_ = 0;
  uint64_t steps_ = 0;
};

}  // namespace dualcnf::qdpllp
