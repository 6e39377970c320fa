// Finds solutions: sets of literals that satisfy the residual (thesis 7.2.2).
//
// Each satisfied clause is listed under one true literal, its witness. Only the lists of literals
// that backtracking undoes are looked at again, so no solution scans the whole residual.
#pragma once

#include "search/trail.hpp"

namespace dualcnf::search {

class Cover {
 public:
  Cover(const Problem& problem, const Trail& trail);

  // Whether every residual clause has a true literal.
  bool complete();
  // The solution, negated like any cube, with no literal that is easy to do without.
  const std::vector<Lit>& gather();
  Lit witness(uint32_t clause) const { return witness_[clause]; }

  void unassigned(Lit lit) {
    if (first_[lit] == kNone) return;
    orphans_.push_back(first_[lit]);
    first_[lit] = kNone;
  }
  uint64_t steps() const { return steps_; }

 private:
  // What it costs to have a true literal in the cube; less is better.
  uint64_t price(Lit lit) const;
  Lit cheapest(uint32_t clause, uint64_t below);
  void attach(uint32_t clause, Lit lit);
  bool release(Lit lit);

  const Problem& problem_;
  const Trail& trail_;
  Array<uint32_t> first_;          // by literal, the first clause of its list
  Array<uint32_t> next_;           // by clause
  Array<Lit> witness_;             // by clause
  std::vector<uint32_t> orphans_;  // lists whose witness is gone
  Array<uint8_t> occurs_;          // by literal, in the residual
  Array<uint8_t> kept_;            // by literal, during gather()
  std::vector<Lit> candidates_;
  std::vector<Lit> cube_;
  uint64_t steps_ = 0;
};

}  // namespace dualcnf::search
