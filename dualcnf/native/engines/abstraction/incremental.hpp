// Abstraction on a formula that changes, with nothing ever unlearned.
//
// Each version is hashed into the same gates, and is the set of its output's conjuncts. So when a
// new clause ends a definition, the conjuncts that read it are simply other ones. What a player
// learns rests on selectors, which stand before all blocks:
//
//   - A loss of the existential player holds wherever its conjuncts are still there. Conjuncts that
//     came together are a group, whose selector is true while all of them are.
//   - A win holds wherever there are no further conjuncts. Each version has a selector that is true
//     while the formula is a subset of it.
//
// Assumptions, and conjuncts over a first block of existentials, only narrow the first move. They
// are required of that block alone, so wins further in outlast them.
#pragma once

#include "engines/abstraction/abstraction.hpp"

namespace dualcnf {

class Incremental final : public Abstraction {
 public:
  Incremental(bool first_exists, const Options& options, NewSat new_sat, double patience);

  // Blocks count from 0, and alternate.
  void add_variables(uint32_t block, IntSpan variables);
  // The formula from now on. Every input that its output reads has been added.
  void set_formula(const Circuit& circuit);
  // Starts a play in which the first block has these literals.
  void assume(IntSpan assumptions);

  // Once decided: the first block's move, and the assumptions that its loss rests on.
  Ints first_moves() const override;
  Ints core();
  size_t selectors() const { return groups_.size() + versions_.size(); }

 private:
  static constexpr Level kSelectors = 1;

  struct Selected {
    Edge selector;
    std::vector<Edge> conjuncts;  // sorted
    Edge condition;               // a group's is its violation, and a version's its output
  };

  std::vector<Edge> copy_conjuncts(const Circuit& circuit, std::vector<bool>& read);
  Edge select_groups(const std::vector<Edge>& conjuncts, bool outer);
  Edge select_versions(const std::vector<Edge>& conjuncts);
  bool is_outer(Edge conjunct) const;

  std::unordered_map<int32_t, Edge> inputs_;    // by variable
  Ints first_block_;                            // its variables
  std::vector<Selected> groups_, versions_;     // of conjuncts
  std::unordered_map<int32_t, Edge> assumers_;  // by literal: the selector that requires it
  Ints assumed_;                                // in this play
};

}  // namespace dualcnf
