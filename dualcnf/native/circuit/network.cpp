#include "circuit/network.hpp"

#include "core/random.hpp"

namespace dualcnf {

uint32_t& Network::slot(GateKind wanted, Span<Edge> edges) {
  uint64_t hash = wanted;
  for (Edge edge : edges) hash = hash * 0x9e3779b97f4a7c15 + edge;
  for (size_t at = mix(hash);; ++at) {
    uint32_t& node = table_[at & (table_.size() - 1)];
    if (node == 0) return node;
    const Span<Edge> other = operands(node);
    if (kind(node) == wanted &&
        std::equal(edges.begin(), edges.end(), other.begin(), other.end())) {
      return node;
    }
  }
}

Edge Network::find_or_add(GateKind wanted, Span<Edge> edges) {
  if (2 * kinds_.size() > table_.size()) {
    if (nodes() > 1u << 29 || wires() > 1u << 30) throw std::bad_alloc();
    size_t size = table_.size();
    while (size < 4 * kinds_.size()) size *= 2;
    table_.assign(size, 0);
    for (uint32_t node = inputs_ + 1; node < nodes(); ++node) {
      if (!operands(node).empty()) slot(kind(node), operands(node)) = node;
    }
  }
  uint32_t& node = slot(wanted, edges);
  if (node == 0) {
    node = nodes();
    kinds_.push_back(wanted);
    operands_.push_row(edges);
  }
  return make_lit(node);
}

Edge Network::add_variable() {
  kinds_.push_back(kNoGate);
  operands_.end_row();
  return make_lit(nodes() - 1);
}

Edge Network::all(std::vector<Edge>& edges) {
  edges.erase(std::remove(edges.begin(), edges.end(), Aig::kTrue), edges.end());
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  if (edges.size() < 2) return edges.empty() ? Aig::kTrue : edges[0];
  const auto clash = [](Edge a, Edge b) { return a == Aig::kFalse || a == negated(b); };
  if (std::adjacent_find(edges.begin(), edges.end(), clash) != edges.end()) return Aig::kFalse;
  return find_or_add(kAndGate, edges);
}

Edge Network::both(Edge a, Edge b) {
  std::vector<Edge> edges{a, b};
  return all(edges);
}

Edge Network::differ(Edge a, Edge b) {
  const Edge edges[] = {std::min(a, b) & ~1u, std::max(a, b) & ~1u}, sign = (a ^ b) & 1;
  if (edges[0] == edges[1]) return sign;
  return sign ^ (edges[0] == Aig::kFalse ? edges[1] : find_or_add(kXorGate, {edges, 2}));
}

Edge Network::choose(Edge test, Edge then, Edge otherwise) {
  if (is_negative(test)) return choose(negated(test), otherwise, then);
  if (test == Aig::kFalse || then == otherwise) return otherwise;
  if (var_of(then) == var_of(test)) then = then == test;
  if (var_of(otherwise) == var_of(test)) otherwise = otherwise != test;
  if (then == negated(otherwise)) return differ(test, otherwise);
  if (var_of(then) == 0) return then ^ both(negated(test), otherwise ^ then);
  if (var_of(otherwise) == 0) return otherwise ^ both(test, then ^ otherwise);
  const Edge sign = then & 1, edges[] = {test, then ^ sign, otherwise ^ sign};
  return sign ^ find_or_add(kIteGate, {edges, 3});
}

Edge Network::make(GateKind wanted, std::vector<Edge>& edges) {
  if (wanted == kAndGate) return all(edges);
  return wanted == kXorGate ? differ(edges[0], edges[1]) : choose(edges[0], edges[1], edges[2]);
}

Array<uint32_t> fanouts(const Game& game) {
  const Network& network = game.network;
  Array<uint32_t> counts(network.nodes());
  counts[var_of(game.output)] = 1;
  for (uint32_t node = network.nodes() - 1; network.is_gate(node); --node) {
    for (Edge edge : counts[node] ? network.operands(node) : Span<Edge>()) ++counts[var_of(edge)];
  }
  return counts;
}

}  // namespace dualcnf
