// Chooses decisions: the outermost level that has an open input, and there the most active
// variable. Defined variables of outer levels are skipped, since only inputs are real moves.
#pragma once

#include <utility>

#include "search/relevance.hpp"

namespace dualcnf::search {

struct Move {
  Lit lit;                 // kNone if all inputs are assigned
  bool dont_care = false;  // or else a decision
};

class Order {
 public:
  Order(const Problem& problem, const Trail& trail, const Residual& residual,
        const Options& options);

  void grow();

  Move pick();
  // From now on, every move is a decision. Returns false if that was so already.
  bool stop_skipping() { return std::exchange(skip_dont_cares_, false); }
  // Call before the trail is cut back to that depth.
  void backtrack(uint32_t depth);
  uint64_t steps() const { return relevance_.steps(); }
  void bump(Var var);
  void decay();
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
  bool has_open_input(Level level);
  bool before(Var a, Var b) const { return activity_[a] > activity_[b]; }
  void insert(Var var);
  void sift_up(std::vector<Var>& heap, uint32_t place);
  Var pop(std::vector<Var>& heap);

  const Problem& problem_;
  const Trail& trail_;
  const bool dont_cares_;
  const double decay_;
  bool skip_dont_cares_;
  Relevance relevance_;
  std::vector<std::pair<Var, uint32_t>> postponed_;  // don't cares, with the depth of that finding
  Array<double> activity_;
  double increment_ = 1;
  Array<uint8_t> phases_;                // whether to try false
  std::vector<std::vector<Var>> heaps_;  // by level
  Array<uint32_t> places_;               // in the heap; kNone if absent
  std::vector<Var> cursors_;             // by level: no input before this one is open
  Level current_ = 0;                    // no level before this one has an open input
};

}  // namespace dualcnf::search
