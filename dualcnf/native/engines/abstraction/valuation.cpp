// Each level has a version, and a value is known while it has that of the level that it rests on.
#include "engines/abstraction/valuation.hpp"

#include "core/interrupts.hpp"

namespace dualcnf {

Valuation::Valuation(const Circuit& circuit)
    : Layers(circuit.prefix, circuit.gates, circuit.output) {
  versions_.resize(last_ + 1, 1);
  grow();
}

void Valuation::grow() {
  add_levels();
  for (uint32_t node = values_.size(); node < gates_.nodes(); ++node) {
    values_.push_back({/*version=*/0, levels_[node], /*hint=*/0, /*value=*/false});
    seen_.push_back(false);
    images_.insert(images_.end(), 2, kNone);
  }
}

Edge Valuation::add_input(Level level) {
  assert(level > 0);
  last_ = std::max(last_, level);
  versions_.resize(last_ + 1, 1);
  levels_.push_back(level);
  const Edge input = gates_.add_variable();
  grow();
  return input;
}

Edge Valuation::both(Edge a, Edge b) {
  std::vector<Edge> pair{a, b};
  return all(pair);
}

Edge Valuation::make(GateKind kind, std::vector<Edge>& operands) {
  const Edge result = gates_.make(kind, operands);
  grow();
  return result;
}

void Valuation::set_input(uint32_t node, bool value) {
  assert(node > 0 && !gates_.has_operands(node));
  if (values_[node].value != value) versions_[levels_[node]] = ++clock_;
  values_[node].value = value;
}

void Valuation::evaluate(uint32_t node) const {
  for (stack_.push_back({node, 0, 0}); !stack_.empty();) {
    const Edge needed = resume(stack_.back());
    needed == kNone ? stack_.pop_back() : stack_.push_back({var_of(needed), 0, 0});
  }
}

// Settles the frame's node, or returns the operand that it waits for.
Edge Valuation::resume(Frame& frame) const {
  Value& own = values_[frame.gate];
  const auto cause = [&](Edge edge) { return values_[var_of(edge)].cause; };
  const auto settle = [&](bool value, Level level) {
    own.version = versions_[level], own.cause = level, own.value = value;
    return kNone;
  };
  if (!gates_.has_operands(frame.gate)) return settle(own.value, own.cause);
  const Span<Edge> in = gates_.operands(frame.gate);
  const GateKind kind = gates_.kind(frame.gate);
  if (kind != kAndGate) {
    if (!is_known(in[0])) return in[0];
    const bool test = known_value(in[0]);
    const Edge rest = kind == kXorGate ? in[1] ^ test : in[2 - test];
    return is_known(rest) ? settle(known_value(rest), std::max(cause(in[0]), cause(rest))) : rest;
  }
  for (; frame.read < in.size(); ++frame.read) {
    uint32_t at = own.hint + frame.read;
    if (at >= in.size()) at -= in.size();
    if (!is_known(in[at])) return in[at];
    if (!known_value(in[at])) return own.hint = at, settle(false, cause(in[at]));
    frame.cause = std::max(frame.cause, cause(in[at]));
  }
  return settle(true, frame.cause);
}

// An edge's image is true wherever some values of the inner inputs make the edge true.
Edge Valuation::optimistic(Edge edge, Level last) {
  const auto inner = [&](Edge other) { return level(other) > last; };
  const auto may = [&](Edge e) { return inner(e) ? images_[e] : e; };
  const auto must = [&](Edge e) { return negated(may(negated(e))); };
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
  InterruptPoll poll;
  for (uint32_t node : nodes) {
    for (bool negative : {false, true}) {
      if (!gates_.has_operands(node) || images_[make_lit(node, negative)] == kNone) continue;
      poll.tick();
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

std::vector<Edge> split_conjuncts(const Gates& gates, Edge root, std::vector<bool>& seen) {
  std::vector<Edge> found;
  InterruptPoll poll;
  for (std::vector<Edge> stack{root}; !stack.empty(); poll.tick()) {
    const Edge edge = stack.back();
    const uint32_t node = var_of(edge);
    stack.pop_back();
    if (seen[edge]) continue;
    seen[edge] = true;
    if (!is_negative(edge) && gates.is_gate(node) && gates.kind(node) == kAndGate)
      stack.insert(stack.end(), gates.operands(node).begin(), gates.operands(node).end());
    else
      found.push_back(edge);
  }
  return found;
}

}  // namespace dualcnf
