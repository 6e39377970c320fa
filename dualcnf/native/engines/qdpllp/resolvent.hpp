// The constraint that analysis is deriving, always reduced: it has no secondary inside all of its
// primaries. Literals that are false for good are left out, which is resolving with a unit for a
// primary, and fixing a move of the opponent for a secondary.
#pragma once

#include "engines/qdpllp/trail.hpp"

namespace dualcnf::qdpllp {

class Resolvent {
 public:
  Resolvent(const Problem& problem, const Trail& trail)
      : problem_(problem), trail_(trail), at_level_(problem.levels), secondaries_(problem.levels) {}
  void grow() {
    present_.resize(2 * size_t{problem_.size()});
    at_depth_.resize(problem_.size() + 2);
  }

  // Forgets the last derivation and starts one from a constraint that has no open primary.
  void start(Player player, Span<Lit> lits);
  // Resolves on a primary, whose negation is in `reason`.
  void resolve(Lit primary, Span<Lit> reason);
  // Drops a primary that the rest implies.
  void drop(Lit primary);
  void reduce();

  bool has(Lit lit) const { return present_[lit] == kPresent; }
  bool empty() const { return innermost_ < 0; }
  // The level of the innermost primary; -1 if there is none.
  int innermost() const { return innermost_; }
  uint32_t primaries_at_depth(uint32_t depth) const { return at_depth_[depth]; }
  // Every primary that was ever in it.
  const std::vector<Lit>& met() const { return met_; }
  const std::vector<Lit>& secondaries(Level level) const { return secondaries_[level]; }
  // Once it is empty: the literals of the outermost block that the last reduction took.
  const std::vector<Lit>& outermost() const { return secondaries_[problem_.outermost]; }

 private:
  static constexpr uint8_t kPresent = 1, kGone = 2;  // a primary that was resolved away may return

  void merge(Span<Lit> lits, Lit skipped);
  void clear(Level level);

  const Problem& problem_;
  const Trail& trail_;
  Player player_ = kExists;
  int innermost_ = -1;
  int filled_ = -1;                 // no secondary is further in
  Array<uint8_t> present_;          // by literal
  std::vector<uint32_t> at_level_;  // counts of primaries
  Array<uint32_t> at_depth_;        // likewise
  std::vector<uint32_t> depths_;    // where at_depth_ may be non-zero
  std::vector<Lit> met_;
  std::vector<std::vector<Lit>> secondaries_;  // by level
};

}  // namespace dualcnf::qdpllp
