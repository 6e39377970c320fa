#include "core/aig.hpp"

#include <stdexcept>

#include "core/pulse.hpp"
#include "core/random.hpp"

namespace dualcnf {

uint32_t& Aig::slot(Gate wanted) {
  const size_t mask = table_.size() - 1;
  for (size_t at = mix(uint64_t{wanted.left} << 32 | wanted.right);; ++at) {
    uint32_t& node = table_[at & mask];
    if (node == 0 || (gate(node).left == wanted.left && gate(node).right == wanted.right))
      return node;
  }
}

// a ∧ b, if a look at the operands of `b` simplifies it (Brummayer and Biere); else kNone.
Edge Aig::absorb(Edge a, Edge b) {
  if (!is_gate(var_of(b))) return kNone;
  const auto [x, y] = gate(var_of(b));
  if (x == negated(a) || y == negated(a)) return is_negative(b) ? a : kFalse;
  if (x != a && y != a) return kNone;
  if (!is_negative(b)) return b;
  const Edge rest = negated(x == a ? y : x);
  return is_gate(var_of(rest)) ? kNone : both(a, rest);
}

Edge Aig::both(Edge a, Edge b) {
  if (a > b) std::swap(a, b);
  if (a == kFalse || a == negated(b)) return kFalse;
  if (a == kTrue || a == b) return b;
  if (const Edge simpler = absorb(a, b); simpler != kNone) return simpler;
  if (2 * gates_.size() > table_.size()) {
    if (nodes() > 1u << 29) throw std::bad_alloc();
    table_.assign(2 * table_.size(), 0);
    for (uint32_t node = inputs_ + 1; node < nodes(); ++node) slot(gate(node)) = node;
  }
  uint32_t& node = slot({a, b});
  if (node == 0) {
    node = nodes();
    gates_.push_back({a, b});
  }
  return make_lit(node);
}

Edge Aig::choose(Edge condition, Edge then, Edge otherwise) {
  if (then == otherwise) return then;
  if (then == kTrue || then == condition) return either(condition, otherwise);
  if (otherwise == kTrue || otherwise == negated(condition))
    return either(negated(condition), then);
  const Edge first = both(condition, then);  // named, so that the order of gates is defined
  return either(first, both(negated(condition), otherwise));
}

void compose(const Aig& source, Span<Edge> images, Span<Edge> functions, std::vector<Edge>& outputs,
             Aig& target) {
  Array<Edge> copies(source.nodes(), kNone);
  copies[0] = Aig::kFalse;
  std::copy(images.begin(), images.end(), copies.begin() + 1);
  const auto copy = [&](Edge edge) { return copies[var_of(edge)] ^ is_negative(edge); };
  Array<uint32_t> path;
  Pulse pulse;
  for (Edge& output : outputs) {
    for (path.push_back(var_of(output)); !path.empty();) {
      pulse.beat();
      const uint32_t node = path.back();
      if (copies[node] != kNone) {
        path.pop_back();
        continue;
      }
      if (path.size() > source.nodes()) throw std::invalid_argument("the functions form a cycle");
      const Aig::Gate gate =
          source.is_gate(node) ? source.gate(node) : Aig::Gate{functions[node - 1], Aig::kTrue};
      if (copies[var_of(gate.left)] == kNone) {
        path.push_back(var_of(gate.left));
      } else if (copies[var_of(gate.right)] == kNone) {
        path.push_back(var_of(gate.right));
      } else {
        copies[node] = target.both(copy(gate.left), copy(gate.right));
      }
    }
    output = copy(output);
  }
}

}  // namespace dualcnf
