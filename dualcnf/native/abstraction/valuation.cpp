// Every new gate gets its level and value at once, so a rewrite's result can be read like any edge.
#include "abstraction/valuation.hpp"

#include "core/pulse.hpp"

namespace dualcnf {

Valuation::Valuation(const Circuit& circuit) : gates_(circuit.gates), by_level_(1) {
  add_node(0, /*value=*/false);
  for (size_t i = 0; i < circuit.prefix.size(); ++i) {
    if (i == 0 || (circuit.prefix[i] < 0) != (circuit.prefix[i - 1] < 0)) by_level_.emplace_back();
    add_node(blocks(), /*value=*/false);
  }
  add_new_gates();
  watch(circuit.output);
}

void Valuation::add_node(Level level, bool value) {
  levels_.push_back(level);
  values_.push_back(value);
  watched_.push_back(false);
  seen_.push_back(false);
  images_.insert(images_.end(), 2, kNone);
}

Edge Valuation::add_input(Level level) {
  assert(level > 0);
  if (level > blocks()) by_level_.resize(level + 1);
  add_node(level, /*value=*/false);
  return gates_.add_variable();
}

void Valuation::add_new_gates() {
  for (uint32_t node = levels_.size(); node < gates_.nodes(); ++node) {
    Level innermost = 0;
    for (Edge operand : gates_.operands(node)) innermost = std::max(innermost, level(operand));
    assert(innermost > 0);  // a gate of constants would have been folded
    add_node(innermost, compute(node));
  }
}

Edge Valuation::make(GateKind kind, std::vector<Edge>& operands) {
  const Edge result = gates_.make(kind, operands);
  add_new_gates();
  if (gates_.has_operands(var_of(result))) values_[var_of(result)] = compute(var_of(result));
  return result;
}

void Valuation::watch(Edge edge) {
  const auto is_new = [&](Edge e) {
    return gates_.has_operands(var_of(e)) && !watched_[var_of(e)];
  };
  for (uint32_t gate : cone(edge, is_new)) {
    watched_[gate] = true;
    by_level_[levels_[gate]].push_back(gate);
  }
}

bool Valuation::compute(uint32_t gate) const {
  const Span<Edge> in = gates_.operands(gate);
  if (gates_.kind(gate) == kXorGate) return holds(in[0]) != holds(in[1]);
  if (gates_.kind(gate) == kIteGate) return holds(holds(in[0]) ? in[1] : in[2]);
  return std::all_of(in.begin(), in.end(), [&](Edge edge) { return holds(edge); });
}

void Valuation::evaluate(Level level) {
  assert(level > 0 && level <= blocks());
  for (uint32_t gate : by_level_[level]) values_[gate] = compute(gate);
}

// An edge's image is true wherever some values of the inner inputs make the edge true.
Edge Valuation::optimistic(Edge edge, Level last) {
  const auto inner = [&](Edge other) { return level(other) > last; };
  const auto may = [&](Edge e) { return inner(e) ? images_[e] : e; };
  const auto must = [&](Edge e) { return negated(may(negated(e))); };
  // Not Gates::both: the gate must get a level and a value.
  const auto both = [&](Edge a, Edge b) {
    std::vector<Edge> pair{a, b};
    return all(pair);
  };
  // Only the signs that occur are built, since most gates have just one.
  const std::vector<uint32_t> nodes = cone(edge, inner);
  for (uint32_t node : nodes) images_[make_lit(node)] = images_[negated(make_lit(node))] = kNone;
  images_[edge] = Gates::kTrue;
  for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) {
    if (!gates_.has_operands(*node)) continue;
    for (bool negative : {false, true}) {
      if (images_[make_lit(*node, negative)] == kNone) continue;
      for (Edge operand : gates_.operands(*node)) {
        images_[operand ^ negative] = Gates::kTrue;
        if (gates_.kind(*node) != kAndGate) images_[operand ^ !negative] = Gates::kTrue;
      }
    }
  }
  Pulse pulse;
  for (uint32_t node : nodes) {
    for (bool negative : {false, true}) {
      if (!gates_.has_operands(node) || images_[make_lit(node, negative)] == kNone) continue;
      pulse.beat();
      std::vector<Edge> in(gates_.operands(node).begin(), gates_.operands(node).end());
      Edge image;
      if (gates_.kind(node) == kAndGate) {
        for (Edge& operand : in) operand = negative ? must(operand) : may(operand);
        image = all(in) ^ negative;
      } else {
        const Edge then = in[1] ^ (gates_.kind(node) == kXorGate) ^ negative;
        const Edge first = both(may(in[0]), may(then));
        const Edge second = both(may(negated(in[0])), may(in.back() ^ negative));
        image = negated(both(negated(first), negated(second)));
      }
      images_[make_lit(node, negative)] = image;
    }
  }
  assert(level(may(edge)) <= last);
  return may(edge);
}

}  // namespace dualcnf
