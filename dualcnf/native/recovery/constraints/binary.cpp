// At-most-one groups in the binary encoding (Frisch and others, 2005): each input implies its own
// code on a few bits. Two codes differ on some bit, so their inputs cannot both be true.
//
// The bits of one group are the variables that exclude the same literals.
#include <map>

#include "core/random.hpp"
#include "recovery/constraints/finders.hpp"

namespace dualcnf::cardinality {
namespace {

constexpr size_t kMostBits = 32;

void try_bits(Scene& scene, const ExclusionGraph& graph, Span<Lit> guard, Span<Var> bits) {
  Constraint group{kBinary};
  std::map<uint32_t, std::array<uint32_t, 2>> codes;  // by input: the bits that it sets and clears
  bool wanted = false;
  for (size_t bit = 0; bit < bits.size(); ++bit) {
    group.auxiliaries.push_back(var_of(graph.literal(make_lit(bits[bit]))));
    for (uint32_t vertex : both_literals(bits[bit])) {
      for (const auto& [to, edge] : graph.arcs[vertex]) {
        codes[to][is_negative(vertex)] |= 1u << bit;
        group.clauses.push_back(graph.edges[edge].clause);
        wanted |= graph.edges[edge].wanted;
      }
    }
  }
  std::vector<uint32_t> values;
  for (const auto& [vertex, code] : codes) {
    if ((code[0] ^ code[1]) != UINT32_MAX >> (kMostBits - bits.size())) return;
    values.push_back(code[0]);
    group.inputs.push_back(graph.literal(vertex));
  }
  std::sort(values.begin(), values.end());
  if (!wanted || std::adjacent_find(values.begin(), values.end()) != values.end()) return;
  group.guard.assign(guard.begin(), guard.end());
  scene.add(std::move(group));
}

}  // namespace

void find_binary_groups(Scene& scene, const ExclusionGraph& graph, Span<Lit> guard) {
  std::vector<std::pair<uint64_t, Var>> hashes;
  for (Var var = 0; var < graph.size() / 2; ++var) {
    const size_t positive = graph.arcs[make_lit(var)].size(),
                 negative = graph.arcs[make_lit(var, true)].size();
    if (positive == 0 || negative == 0 || positive + negative < kFewestInputs) continue;
    uint64_t hash = 0;
    for (uint32_t vertex : both_literals(var)) {
      for (const auto& arc : graph.arcs[vertex]) hash += mix(arc.to + 1);
    }
    hashes.emplace_back(hash, var);
  }
  std::sort(hashes.begin(), hashes.end());
  std::vector<Var> bits;
  for (size_t i = 0; i < hashes.size(); ++i) {
    bits.push_back(hashes[i].second);
    if (i + 1 < hashes.size() && hashes[i + 1].first == hashes[i].first) continue;
    if (1 < bits.size() && bits.size() <= kMostBits) try_bits(scene, graph, guard, bits);
    bits.clear();
  }
}

}  // namespace dualcnf::cardinality
