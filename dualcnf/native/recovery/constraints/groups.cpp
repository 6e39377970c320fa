// At-most-one groups that are trees of cliques: pairwise, sequential (Sinz, 2005), ladder (Gent and
// Nightingale, 2004) and commander (Klieber and Kwon, 2007).
//
// Let one clique be A and a literal l, and another B and ¬l. One of l and ¬l is true, and rules out
// its whole clique, so at most one of A and B together is true. If each clique also has the clause
// of all its literals, exactly one is. The sequential and ladder encodings are paths of triangles.
#include "recovery/constraints/finders.hpp"

namespace dualcnf::cardinality {
namespace {

class Forest {
 public:
  Forest(Scene& scene, const ExclusionGraph& graph, Span<Lit> guard)
      : scene_(scene),
        graph_(graph),
        guard_(guard),
        cliques_(cover_with_cliques(graph)),
        homes_(graph.size(), kNone) {
    for (uint32_t id = 0; id < cliques_.vertices.size(); ++id) settle(id);
    add_end_pieces();
  }

  void run() {
    std::vector<bool> seen(closing_.size());
    std::vector<uint32_t> tree;
    for (uint32_t root = 0; root < seen.size(); ++root) {
      if (seen[root]) continue;
      seen[root] = true;
      tree.assign(1, root);
      for (size_t at = 0; at < tree.size(); ++at) {
        for (uint32_t vertex : cliques_.vertices[tree[at]]) {
          const uint32_t next = homes_[negated(vertex)];
          if (is_link(vertex) && !seen[next]) seen[next] = true, tree.push_back(next);
        }
      }
      if (tree.size() > 1 && add_tree(tree)) continue;
      for (uint32_t id : tree) add_clique(id);
    }
  }

 private:
  static constexpr uint32_t kSeveral = kNone - 1;

  std::vector<Lit> literals(uint32_t id) const {
    std::vector<Lit> lits;
    for (uint32_t vertex : cliques_.vertices[id]) lits.push_back(graph_.literal(vertex));
    return lits;
  }

  void settle(uint32_t id) {
    for (uint32_t vertex : cliques_.vertices[id])
      homes_[vertex] = homes_[vertex] == kNone ? id : kSeveral;
    closing_.push_back(scene_.find(literals(id), guard_));
  }

  // A path ends in single edges, and so does a commander encoding with two groups at its top.
  void add_end_pieces() {
    const uint32_t larger = closing_.size();
    for (uint32_t vertex = 0; vertex < graph_.size(); ++vertex) {
      if (homes_[negated(vertex)] >= larger || homes_[vertex] != kNone ||
          graph_.arcs[vertex].size() != 1)
        continue;
      const auto [to, edge] = graph_.arcs[vertex][0];
      const uint32_t id = closing_.size(), before = homes_[to], ends[] = {vertex, to};
      cliques_.vertices.push_row({ends, 2});
      cliques_.edges.push_row({&edge, 1});
      settle(id);
      // The far end is an input, unless it is a commander too.
      homes_[to] = before == kNone && graph_.arcs[to].size() == 1 && homes_[negated(to)] < larger
                       ? id
                       : before;
    }
  }

  // Whether the variable only joins two cliques. Those of a ladder are often read elsewhere too.
  bool is_link(uint32_t vertex) const {
    const uint32_t ids[] = {homes_[vertex], homes_[negated(vertex)]};
    if (ids[0] >= kSeveral || ids[1] >= kSeveral) return false;
    size_t own = 0, all = 0;
    for (uint32_t id : ids) own += cliques_.vertices[id].size() - (closing_[id] == kNone);
    for (Lit lit : both_literals(var_of(graph_.literal(vertex))))
      all += scene_.matrix.occurrences[lit].size();
    return all == own ||
           (cliques_.vertices[ids[0]].size() == 3 && cliques_.vertices[ids[1]].size() == 3);
  }

  void add_edges(uint32_t id, Constraint& group) const {
    for (uint32_t edge : cliques_.edges[id]) group.clauses.push_back(graph_.edges[edge].clause);
  }

  void add_clique(uint32_t id) {
    if (cliques_.vertices[id].size() < kFewestInputs) return;
    Constraint group{kPairwise};
    group.inputs = literals(id);
    group.guard.assign(guard_.begin(), guard_.end());
    add_edges(id, group);
    scene_.add(std::move(group));
  }

  bool add_tree(Span<uint32_t> tree) {
    Constraint group{kSequential};
    bool closed = true, path = true;
    for (uint32_t id : tree) {
      size_t links = 0;
      for (uint32_t vertex : cliques_.vertices[id]) {
        const Lit lit = graph_.literal(vertex);
        const bool link = homes_[vertex] == id && is_link(vertex);
        if (!link) group.inputs.push_back(lit);
        if (link && is_negative(lit)) group.auxiliaries.push_back(var_of(lit));
        links += link;
      }
      add_edges(id, group);
      closed &= closing_[id] != kNone;
      path &= links <= 2 && cliques_.vertices[id].size() <= 3;
    }
    if (group.auxiliaries.size() + 1 != tree.size()) return false;  // the links close a cycle
    for (uint32_t id : tree) {
      if (closing_[id] != kNone) group.clauses.push_back(closing_[id]);
    }
    group.encoding = !path ? kCommander : closed ? kLadder : kSequential;
    group.at_least = closed;
    group.guard.assign(guard_.begin(), guard_.end());
    return scene_.add(std::move(group));
  }

  Scene& scene_;
  const ExclusionGraph& graph_;
  const Span<Lit> guard_;          // of every clause here
  Cliques cliques_;                // and end pieces
  std::vector<uint32_t> homes_;    // by vertex: its one clique, kNone or kSeveral
  std::vector<ClauseId> closing_;  // by clique: the clause of all its literals, or kNone
};

}  // namespace

void find_groups(Scene& scene, const ExclusionGraph& graph, Span<Lit> guard) {
  Forest(scene, graph, guard).run();
}

}  // namespace dualcnf::cardinality
