// Clauses of two literals as a graph, whose edges join literals that cannot both be true. A clique
// is then an at-most-one constraint (Biere, Le Berre, Lonca and Manthey, 2014).
#pragma once

#include "recovery/matrix.hpp"

namespace dualcnf {

struct Exclusion {
  Lit a, b;         // the negations of the clause's literals
  ClauseId clause;  // that says so
  bool wanted;      // some clique should have it; the others may only help
};

// Vertices are numbered like literals, densely, so that `negated` works on them.
class ExclusionGraph {
 public:
  struct Arc {
    uint32_t to;    // a vertex
    uint32_t edge;  // indexes `edges`
  };

  // `scratch` has kNone for every variable, before and after.
  ExclusionGraph(std::vector<Exclusion> exclusions, Array<Var>& scratch);

  uint32_t size() const { return arcs.size(); }
  Lit literal(uint32_t vertex) const {
    return make_lit(variables_[var_of(vertex)], is_negative(vertex));
  }

  std::vector<Exclusion> edges;  // between vertices
  Table<Arc> arcs;               // by vertex

 private:
  std::vector<Var> variables_;  // of the formula, by those of the vertices
};

struct Cliques {
  Table<uint32_t> vertices;  // by clique; three or more
  Table<uint32_t> edges;     // by clique
};

// Maximal cliques that cover the wanted edges, greedily and within a budget linear in the graph.
Cliques cover_with_cliques(const ExclusionGraph& graph);

}  // namespace dualcnf
