// Chooses decisions: the outermost level that has an open input, and there the most active
// variable, by VSIDS. Defined variables of outer levels are skipped, since only inputs are real
// moves.
//
// In the free order, any variable may be decided, after those that it was found to depend on: the
// dependency learning of Peitl, Slivovsky and Szeider (2017), for decisions alone. Propagation and
// reduction keep to the prefix in either order, so what is learned stays a valid proof.
#pragma once

#include <unordered_map>
#include <utility>

#include "engines/qdpllp/relevance.hpp"

namespace dualcnf::qdpllp {

struct Move {
  Lit lit;                 // kNone if all inputs are assigned
  bool dont_care = false;  // or else a decision
};

class Order {
 public:
  Order(const Problem& problem, const Trail& trail, const Residual& residual,
        const Options& options);

  void grow();
  // Whether decisions may leave the prefix's order. Call it with no decision made.
  void set_free(bool free);
  bool is_free() const { return free_; }
  // The variable is not decided again while the other is open.
  void add_dependency(Var var, Var outer) { dependencies_[var].push_back(outer); }

  Move pick();
  // From now on, every move is a decision. Returns false if that was so already.
  bool stop_skipping() { return std::exchange(skip_dont_cares_, false); }
  // Call before the trail is cut back to that depth.
  void backtrack(uint32_t depth);
  uint64_t steps() const { return relevance_.steps(); }
  // Activities are as in Chaff and MiniSat.
  void bump(Var var);
  void decay();
  // With `remember`, the value is the one to try next time.
  void unassigned(Lit lit, bool remember) {
    const Var var = var_of(lit);
    if (remember) phases_[var] = is_negative(lit);
    if (problem_.role[var] == Role::kIdle) return;
    const Level level = problem_.level[var];
    if (problem_.role[var] == Role::kInput) {
      current_ = std::min(current_, level);
      cursors_[level] = std::min(cursors_[level], var);
    }
    if (places_[var] == kNone) insert(var);
  }

 private:
  // The owner's move, given which literal is the better one for the clauses.
  Lit choose(Var var, bool negative) const {
    return make_lit(var, negative == (problem_.owner(var) == kExists));
  }
  std::vector<Var>& heap_of(Level level) { return heaps_[free_ ? 0 : level]; }
  Var first_to_decide(Var var) const;
  bool has_open_input(Level level);
  bool before(Var a, Var b) const { return activity_[a] > activity_[b]; }
  void insert(Var var);
  void sift_up(std::vector<Var>& heap, uint32_t place);
  Var pop(std::vector<Var>& heap);

  const Problem& problem_;
  const Trail& trail_;
  const bool dont_cares_;  // whether to ask for relevance
  bool skip_dont_cares_;   // whether such an input is excused, and not decided last
  bool free_ = false;      // all variables are in the first heap
  std::unordered_map<Var, std::vector<Var>> dependencies_;  // those that were learned
  Relevance relevance_;
  std::vector<std::pair<Var, uint32_t>> postponed_;  // don't cares, with the depth of that finding
  Array<double> activity_;                           // by variable
  double increment_ = 1;                             // grows, so that older bumps count for less
  Array<uint8_t> phases_;                            // whether to try false
  std::vector<std::vector<Var>> heaps_;              // by level
  Array<uint32_t> places_;                           // in the heap; kNone if absent
  std::vector<Var> cursors_;                         // by level: no input before this one is open
  Level current_ = 0;                                // no level before this one has an open input
};

}  // namespace dualcnf::qdpllp
