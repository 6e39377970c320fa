// Readers come after their operands, so one sweep down from the output gives polarities and
// dominators (Cooper, Harvey and Kennedy, 2001).
#include "preprocessing/circuit/scopes.hpp"

#include "core/interrupts.hpp"

namespace dualcnf {

Scopes::Scopes(const Circuit& circuit, const std::vector<bool>& kept, int64_t& steps)
    : gates_(circuit.gates),
      steps_(steps),
      signs_(gates_.nodes()),
      levels_(gates_.nodes()),
      dominators_(gates_.nodes()),
      folded_(gates_.nodes()),
      seen_(gates_.nodes()) {
  signs_[var_of(circuit.output)] = direction_of(circuit.output);
  InterruptPoll poll;
  for (uint32_t node = gates_.nodes() - 1; gates_.is_gate(node); --node, poll.tick()) {
    if (is_read(node)) pass_down(node);
  }
  readers_ = Table<uint32_t>::grouped(gates_.nodes(), [&](auto put) {
    for (uint32_t node = gates_.inputs() + 1; node < gates_.nodes(); ++node) {
      for (Edge edge : is_read(node) ? gates_.operands(node) : Span<Edge>())
        put(var_of(edge), node);
    }
  });
  Level level = 0;
  for (uint32_t node = 1; node < gates_.nodes(); ++node) {
    folded_[node] = make_lit(node);
    if (!is_read(node) && (gates_.is_gate(node) || !kept[node])) continue;
    if (!gates_.is_gate(node)) {
      levels_[node] = level += is_universal(level) != (circuit.prefix[node - 1] < 0);
      continue;
    }
    for (Edge edge : gates_.operands(node))
      levels_[node] = std::max(levels_[node], levels_[var_of(edge)]);
  }
  steps_ -= gates_.nodes() + wires();
}

void Scopes::pass_down(uint32_t node) {
  const Span<Edge> in = gates_.operands(node);
  for_each_gate_clause(gates_.kind(node), in, signs_[node], [&](bool, Span<Edge> nogood) {
    for (Edge edge : nogood) signs_[var_of(edge)] |= direction_of(negated(edge));
  });
  for (Edge edge : in) {
    uint32_t &known = dominators_[var_of(edge)], other = node;
    // Out of steps, any dominator will do, since no scope is looked for.
    for (; known != 0 && known != other && steps_ > 0; --steps_)
      known < other ? known = dominators_[known] : other = dominators_[other];
    known = other;
  }
}

std::optional<Scope> Scopes::find(uint32_t input, size_t most) {
  assert(!gates_.is_gate(input) && is_read(input) && !is_monotone(input));
  if (steps_ <= 0) return std::nullopt;
  Scope scope{input, dominators_[input], {input}, 2};
  for (; !is_monotone(scope.top); --steps_) scope.top = dominators_[scope.top];
  const bool partial = gates_.kind(scope.top) == kAndGate;
  bool fits = true;
  for (size_t at = 0; at < scope.cone.size() && fits; ++at) {
    const uint32_t node = scope.cone[at];
    fits = levels_[node] == levels_[input] && scope.cone.size() <= most;
    for (uint32_t reader : node == scope.top ? Span<uint32_t>() : readers_[node]) {
      --steps_;
      if (seen_[reader] || (partial && reader == scope.top)) continue;
      seen_[reader] = true;
      scope.cone.push_back(reader);
    }
  }
  for (uint32_t node : scope.cone) seen_[node] = false;
  if (!fits) return std::nullopt;
  std::sort(scope.cone.begin(), scope.cone.end());
  scope.growth += folded_wires(scope, false) + folded_wires(scope, true);
  for (uint32_t node : scope.cone) {
    folded_[node] = make_lit(node);
    if (node != input) scope.growth -= gates_.operands(node).size();
  }
  return scope;
}

// An estimate: it folds constants, but finds no equal gates.
int64_t Scopes::folded_wires(const Scope& scope, bool value) {
  int64_t wires = 0;
  folded_[scope.input] = value;
  for (size_t at = 1; at < scope.cone.size(); ++at) {
    const uint32_t node = scope.cone[at];
    const Span<Edge> in = gates_.operands(node);
    const auto image = [&](Edge edge) { return folded_[var_of(edge)] ^ is_negative(edge); };
    size_t counts[3] = {};  // of the operands that are false, true and open
    for (Edge edge : in) ++counts[std::min<Edge>(image(edge), 2)];
    steps_ -= in.size();
    Edge& result = folded_[node] = make_lit(node);
    if (gates_.kind(node) == kAndGate) {
      if (counts[0] > 0 || counts[2] == 0) result = counts[0] == 0;
    } else if (gates_.kind(node) == kXorGate) {
      if (counts[2] == 0) result = counts[1] == 1;
    } else if (image(in[0]) <= Gates::kTrue) {
      result = std::min(result, image(in[2 - image(in[0])]));
      counts[2] = 1;
    }
    if (result > Gates::kTrue && counts[2] > 1) wires += counts[2];
  }
  return wires;
}

}  // namespace dualcnf
