// A clique grows from an uncovered edge, by the common neighbour that covers the most new edges.
#include "recovery/constraints/exclusions.hpp"

#include "core/interrupts.hpp"

namespace dualcnf {

ExclusionGraph::ExclusionGraph(std::vector<Exclusion> exclusions, Array<Var>& scratch)
    : edges(std::move(exclusions)) {
  for (Exclusion& edge : edges) {
    for (Lit* lit : {&edge.a, &edge.b}) {
      Var& dense = scratch[var_of(*lit)];
      if (dense == kNone) dense = variables_.size(), variables_.push_back(var_of(*lit));
      *lit = make_lit(dense, is_negative(*lit));
    }
  }
  for (Var var : variables_) scratch[var] = kNone;
  arcs = Table<Arc>::grouped(2 * variables_.size(), [&](auto put) {
    for (uint32_t id = 0; id < edges.size(); ++id)
      put(edges[id].a, {edges[id].b, id}), put(edges[id].b, {edges[id].a, id});
  });
}

namespace {

class Coverer {
 public:
  explicit Coverer(const ExclusionGraph& graph)
      : graph_(graph),
        to_centre_(graph.size(), kNone),
        to_last_(graph.size(), kNone),
        steps_(400 * int64_t(graph.edges.size())) {
    for (const Exclusion& edge : graph.edges) open_.push_back(edge.wanted);
  }

  Cliques run() {
    for (uint32_t centre = 0; centre < graph_.size() && steps_ > 0; ++centre) {
      const Span<ExclusionGraph::Arc> arcs = graph_.arcs[centre];
      for (const auto& [to, edge] : arcs) to_centre_[to] = edge;
      for (const auto& [to, edge] : arcs) {
        // From the busier end, so that a hub is read once.
        if (open_[edge] && graph_.arcs[to].size() <= arcs.size() && steps_ > 0) grow(centre, to);
      }
      for (const auto& arc : arcs) to_centre_[arc.to] = kNone;
    }
    return std::move(out_);
  }

 private:
  struct Candidate {
    uint32_t vertex;  // adjacent to the whole clique
    uint32_t gain;    // how many of those edges are open
    uint32_t last;    // in links_, the last of those edges
  };
  struct Link {
    uint32_t edge, previous;
  };

  void link(Candidate& candidate, uint32_t edge) {
    links_.push_back({edge, candidate.last});
    candidate.last = links_.size() - 1;
    candidate.gain += open_[edge];
  }

  void grow(uint32_t centre, uint32_t second) {
    poll_.tick();
    candidates_.clear();
    links_.clear();
    open_[to_centre_[second]] = false;
    steps_ -= graph_.arcs[second].size();
    for (const auto& [to, edge] : graph_.arcs[second]) {
      if (to_centre_[to] == kNone) continue;
      Candidate& candidate = candidates_.emplace_back(Candidate{to, 0, kNone});
      link(candidate, to_centre_[to]), link(candidate, edge);
    }
    if (candidates_.empty()) return;
    out_.vertices.push(centre), out_.vertices.push(second);
    out_.edges.push(to_centre_[second]);
    while (!candidates_.empty()) {
      const auto worth = [&](const Candidate& each) {
        return std::pair(each.gain, graph_.arcs[each.vertex].size());
      };
      join(*std::max_element(candidates_.begin(), candidates_.end(),
                             [&](const auto& a, const auto& b) { return worth(a) < worth(b); }));
    }
    out_.vertices.end_row(), out_.edges.end_row();
  }

  void join(Candidate chosen) {
    out_.vertices.push(chosen.vertex);
    for (uint32_t at = chosen.last; at != kNone; at = links_[at].previous)
      out_.edges.push(links_[at].edge), open_[links_[at].edge] = false;
    if (candidates_.size() == 1) return candidates_.clear();
    const Span<ExclusionGraph::Arc> arcs = graph_.arcs[chosen.vertex];
    steps_ -= arcs.size();
    for (const auto& [to, edge] : arcs) to_last_[to] = edge;
    size_t kept = 0;
    for (Candidate& candidate : candidates_) {
      // An entry may be left from another vertex, so the edge must show both its ends.
      const uint32_t edge = to_last_[candidate.vertex];
      if (edge == kNone ||
          (graph_.edges[edge].a ^ graph_.edges[edge].b) != (candidate.vertex ^ chosen.vertex))
        continue;
      link(candidate, edge);
      candidates_[kept++] = candidate;
    }
    candidates_.resize(kept);
  }

  const ExclusionGraph& graph_;
  std::vector<uint8_t> open_;          // by edge: it is wanted, and not yet tried or covered
  std::vector<uint32_t> to_centre_;    // by vertex: its edge to the centre, or kNone
  std::vector<uint32_t> to_last_;      // by vertex: its edge to a vertex that joined, or kNone
  std::vector<Candidate> candidates_;  // for the clique at hand
  std::vector<Link> links_;            // their lists of edges
  int64_t steps_;                      // left
  Cliques out_;
  InterruptPoll poll_;
};

}  // namespace

Cliques cover_with_cliques(const ExclusionGraph& graph) { return Coverer(graph).run(); }

}  // namespace dualcnf
