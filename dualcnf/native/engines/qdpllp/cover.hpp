// Gathers a solution: a small set of true literals that satisfies the residual (thesis 7.2.2).
//
// Over twins, such a set is a valid cube: with the seed cubes, the universal player can only lose
// by giving a twin another value than its gate's. A blocked clause needs no literal. Its repair may
// flip a variable, so such a variable only serves the clauses that were still open when it was set.
#pragma once

#include "engines/qdpllp/residual.hpp"

namespace dualcnf::qdpllp {

class Cover {
 public:
  Cover(const Problem& problem, const Trail& trail, const Residual& residual);

  // Once the residual is solved: the cube, negated like any other, with no literal to spare.
  // It covers the closures from `first` on.
  const std::vector<Lit>& gather(size_t first);
  uint64_t steps() const { return steps_; }

 private:
  bool count_witnesses(Residual::Closure closure);
  bool is_needed(Lit lit);

  const Problem& problem_;
  const Trail& trail_;
  const Residual& residual_;
  Array<uint32_t> witnesses_;      // by clause: the true literals that may still join the cube
  Array<uint8_t> listed_;          // by literal: whether it is among the candidates
  std::vector<uint32_t> counted_;  // the clauses with a count
  std::vector<Lit> candidates_;
  std::vector<Lit> cube_;
  uint64_t steps_ = 0;
};

}  // namespace dualcnf::qdpllp
