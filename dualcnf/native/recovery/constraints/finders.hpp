// What the finders of cardinality constraints share.
#pragma once

#include "recovery/constraints/constraints.hpp"
#include "recovery/constraints/exclusions.hpp"

namespace dualcnf::cardinality {

constexpr size_t kFewestInputs = 4;  // smaller groups arise by chance

// Unless a literal of the guard is true, between so many of the inputs are.
struct Constraint {
  CardinalityEncoding encoding;
  int32_t at_least = 0, at_most = 1;
  bool proved = true;
  std::vector<Lit> inputs{}, guard{};
  std::vector<Var> auxiliaries{};
  std::vector<ClauseId> clauses{};
};

struct Scene {
  // The clause of just these literals and the guard's, or kNone.
  ClauseId find(Span<Lit> literals, Span<Lit> guard = {}) const;
  // Takes it if it has enough inputs, all of them distinct, and adds a clause of them as a bound.
  bool add(Constraint constraint);
  // Keeps later finders from naming the parts of the last one.
  void spend_last() {
    for (ClauseId clause : found.back().clauses) spent[clause] = true;
  }

  const Matrix& matrix;             // the formula
  std::vector<bool> spent;          // by clause: a gate or a counter has it
  std::vector<Constraint> found{};  // so far
};

void find_counters(Scene& scene);
void find_groups(Scene& scene, const ExclusionGraph& graph, Span<Lit> guard);
void find_binary_groups(Scene& scene, const ExclusionGraph& graph, Span<Lit> guard);
void find_networks(Scene& scene, const NewSat& new_sat);

}  // namespace dualcnf::cardinality
