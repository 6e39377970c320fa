// Each kind of gate has one normal form, with signs moved to the output, so that equal gates meet.
#include "core/gates.hpp"

#include <stdexcept>

#include "core/interrupts.hpp"
#include "core/random.hpp"

namespace dualcnf {

// The entry that holds this gate, or the free one where it belongs.
uint32_t& Gates::slot(GateKind wanted, Span<Edge> edges) {
  assert((table_.size() & (table_.size() - 1)) == 0);  // so that a mask wraps around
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

Edge Gates::find_or_add(GateKind wanted, Span<Edge> edges) {
  assert(std::all_of(edges.begin(), edges.end(),
                     [&](Edge e) { return e > kTrue && var_of(e) < nodes(); }));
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

Edge Gates::add_variable() {
  kinds_.push_back(kNoGate);
  operands_.end_row();
  return make_lit(nodes() - 1);
}

Edge Gates::all(std::vector<Edge>& edges) {
  edges.erase(std::remove(edges.begin(), edges.end(), kTrue), edges.end());
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  if (edges.size() < 2) return edges.empty() ? kTrue : edges[0];
  const auto clash = [](Edge a, Edge b) { return a == kFalse || a == negated(b); };
  if (std::adjacent_find(edges.begin(), edges.end(), clash) != edges.end()) return kFalse;
  return find_or_add(kAndGate, edges);
}

// a ∧ b, if a look at the operands of `b` simplifies it (Brummayer and Biere); else kNone.
Edge Gates::absorb(Edge a, Edge b) {
  const uint32_t node = var_of(b);
  if (!is_gate(node) || kind(node) != kAndGate || operands(node).size() != 2) return kNone;
  const Edge x = operands(node)[0], y = operands(node)[1];
  if (x == negated(a) || y == negated(a)) return is_negative(b) ? a : kFalse;
  if (x != a && y != a) return kNone;
  if (!is_negative(b)) return b;
  const Edge rest = negated(x == a ? y : x);
  return is_gate(var_of(rest)) ? kNone : both(a, rest);
}

// Only the later node can have the other as an operand, so one look suffices.
Edge Gates::both(Edge a, Edge b) {
  assert(var_of(a) < nodes() && var_of(b) < nodes());
  if (a > b) std::swap(a, b);
  if (a == kFalse || a == negated(b)) return kFalse;
  if (a == kTrue || a == b) return b;
  const Edge simpler = absorb(a, b), edges[] = {a, b};
  return simpler != kNone ? simpler : find_or_add(kAndGate, {edges, 2});
}

Edge Gates::differ(Edge a, Edge b) {
  const Edge edges[] = {std::min(a, b) & ~1u, std::max(a, b) & ~1u}, sign = (a ^ b) & 1;
  if (edges[0] == edges[1]) return sign;
  return sign ^ (edges[0] == kFalse ? edges[1] : find_or_add(kXorGate, {edges, 2}));
}

Edge Gates::choose(Edge test, Edge then, Edge otherwise) {
  if (is_negative(test)) return choose(negated(test), otherwise, then);
  if (test == kFalse || then == otherwise) return otherwise;
  if (var_of(then) == var_of(test)) then = then == test;
  if (var_of(otherwise) == var_of(test)) otherwise = otherwise != test;
  if (then == negated(otherwise)) return differ(test, otherwise);
  if (var_of(then) == 0) return then ^ both(negated(test), otherwise ^ then);
  if (var_of(otherwise) == 0) return otherwise ^ both(test, then ^ otherwise);
  const Edge sign = then & 1, edges[] = {test, then ^ sign, otherwise ^ sign};
  return sign ^ find_or_add(kIteGate, {edges, 3});
}

Edge Gates::make(GateKind wanted, std::vector<Edge>& edges) {
  assert(wanted == kAndGate || edges.size() == (wanted == kXorGate ? 2 : 3));
  if (wanted == kAndGate) return all(edges);
  return wanted == kXorGate ? differ(edges[0], edges[1]) : choose(edges[0], edges[1], edges[2]);
}

Edge Gates::make_binary(GateKind wanted, std::vector<Edge>& edges) {
  Edge result = kTrue;
  if (wanted == kAndGate) {
    for (Edge edge : edges) result = both(result, edge);
    return result;
  }
  assert(edges.size() == (wanted == kXorGate ? 2 : 3));
  const Edge test = edges[0], then = edges[1] ^ (wanted == kXorGate), otherwise = edges.back();
  if (then == otherwise) return then;
  if (then == kTrue || then == test) return either(test, otherwise);
  if (otherwise == kTrue || otherwise == negated(test)) return either(negated(test), then);
  result = both(test, then);  // named, so that the order of gates is defined
  return either(result, both(negated(test), otherwise));
}

Edge Gates::conjunction(const Table<Edge>& clauses, bool choices) {
  if (choices && clauses.size() == 2 && clauses[0].size() == 2 && clauses[1].size() == 2) {
    for (int i : {0, 1, 2, 3}) {
      const Edge test = clauses[0][i / 2];
      if (test == negated(clauses[1][i % 2]))
        return choose(test, clauses[1][!(i % 2)], clauses[0][!(i / 2)]);
    }
  }
  std::vector<Edge> satisfied, falsified;
  for (uint32_t id = 0; id < clauses.size(); ++id) {
    falsified.clear();
    for (Edge edge : clauses[id]) falsified.push_back(negated(edge));
    satisfied.push_back(negated(all(falsified)));
  }
  return all(satisfied);
}

void compose(const Gates& source, Span<Edge> images, Span<Edge> functions,
             std::vector<Edge>& outputs, Gates& target) {
  assert(images.size() == source.inputs());
  Array<Edge> copies(source.nodes(), kNone);
  copies[0] = Gates::kFalse;
  std::copy(images.begin(), images.end(), copies.begin() + 1);
  const auto copy = [&](Edge edge) { return copies[var_of(edge)] ^ is_negative(edge); };
  Array<std::pair<uint32_t, uint32_t>> path;  // nodes, each with how many operands are copied
  std::vector<Edge> operands;
  InterruptPoll poll;
  for (Edge& output : outputs) {
    if (copies[var_of(output)] == kNone) path.emplace_back(var_of(output), 0);
    for (; !path.empty(); poll.tick()) {
      if (path.size() > source.nodes()) throw std::invalid_argument("the functions form a cycle");
      auto& [node, done] = path.back();
      const bool gate = source.is_gate(node);
      assert(gate || (node <= functions.size() && functions[node - 1] != kNone));
      const Span<Edge> in = gate ? source.operands(node) : Span(&functions[node - 1], 1);
      while (done < in.size() && copies[var_of(in[done])] != kNone) ++done;
      if (done < in.size()) {
        path.emplace_back(var_of(in[done]), 0);
        continue;
      }
      operands.clear();
      for (Edge edge : in) operands.push_back(copy(edge));
      copies[node] = target.make_binary(gate ? source.kind(node) : kAndGate, operands);
      path.pop_back();
    }
    output = copy(output);
  }
}

}  // namespace dualcnf
