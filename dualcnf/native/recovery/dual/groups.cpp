#include "recovery/dual/groups.hpp"

#include "recovery/constraints/exclusions.hpp"

namespace dualcnf {

Groups find_groups(const Variables& variables, IntSpan clauses, Span<uint32_t> residual) {
  std::vector<Exclusion> exclusions;
  for (uint32_t id = 0; id < residual.size(); ++id) {
    const int32_t* row = &clauses[residual[id]];
    if (row[0] && row[1] && !row[2])
      exclusions.push_back({variables.encode(-row[0]), variables.encode(-row[1]), id, true});
  }
  Groups groups;
  if (exclusions.empty()) return groups;
  Array<Var> scratch(variables.size(), kNone);
  const ExclusionGraph graph(std::move(exclusions), scratch);
  const Cliques cliques = cover_with_cliques(graph);
  std::vector<bool> grouped(residual.size());
  std::vector<Lit> members;
  for (uint32_t id = 0; id < cliques.vertices.size(); ++id) {
    size_t gained = 0;
    for (uint32_t edge : cliques.edges[id]) gained += !grouped[graph.edges[edge].clause];
    // A clause takes one helper, and a member two.
    if (gained <= 2 * cliques.vertices[id].size()) continue;
    for (uint32_t edge : cliques.edges[id]) grouped[graph.edges[edge].clause] = true;
    members.clear();
    for (uint32_t vertex : cliques.vertices[id]) members.push_back(graph.literal(vertex));
    std::sort(members.begin(), members.end());
    for (Lit lit : members) groups.members.push(variables.decode(lit));
    groups.members.end_row();
  }
  for (uint32_t id = 0; id < residual.size(); ++id) {
    if (!grouped[id]) groups.others.push_back(residual[id]);
  }
  return groups;
}

}  // namespace dualcnf
