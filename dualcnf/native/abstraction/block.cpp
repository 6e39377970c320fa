// A block copies a gate of its level when a requirement first reads it.
#include "abstraction/block.hpp"

#include "core/pulse.hpp"
#include "core/random.hpp"

namespace dualcnf {

// The local edge. A node that has none yet is an input or decided, and becomes a variable.
Edge Block::copy(Valuation& valuation, Edge edge) {
  if (var_of(edge) == 0) return edge;
  const auto [found, fresh] = copies_.try_emplace(var_of(edge));
  if (fresh) {
    assert(valuation.level(edge) < level_ || !valuation.gates().has_operands(var_of(edge)));
    found->second = gates_.add_variable() ^ (seed_ && mix(seed_ << 32 | var_of(edge)) & 1);
    valuation.watch(edge);
    (valuation.level(edge) < level_ ? decided_ : inputs_).push_back({edge & ~1u, found->second});
  }
  return found->second ^ is_negative(edge);
}

Ints Block::require(Valuation& valuation, Edge edge) {
  assert(valuation.level(edge) <= level_);
  required_.push_back(edge);
  valuation.watch(edge);
  const auto is_new_gate = [&](Edge e) {
    const uint32_t node = var_of(e);
    return valuation.level(e) == level_ && valuation.gates().has_operands(node) &&
           !copies_.count(node);
  };
  std::vector<Edge> operands, outer;
  Pulse pulse;
  for (uint32_t gate : valuation.cone(edge, is_new_gate)) {
    pulse.beat();
    const GateKind kind = valuation.gates().kind(gate);
    operands.clear();
    outer.clear();
    // An AND's outer operands are one variable, so a core need not say which of them failed.
    for (Edge operand : valuation.gates().operands(gate)) {
      const bool grouped = group_ && kind == kAndGate && valuation.level(operand) < level_;
      grouped ? outer.push_back(operand) : operands.push_back(copy(valuation, operand));
    }
    if (!outer.empty()) operands.push_back(copy(valuation, valuation.all(outer)));
    copies_[gate] = gates_.make(kind, operands);
  }
  return clausifier_.assert_true(gates_, copy(valuation, edge));
}

bool Block::satisfied(const Valuation& valuation) const {
  const auto met = [&](Edge edge) { return valuation.holds(edge); };
  return std::all_of(required_.rbegin(), required_.rend(), met);
}

Ints Block::assumptions(const Valuation& valuation) const {
  Ints literals;
  for (const auto& [original, local] : decided_) {
    const Edge fact = local ^ !valuation.holds(original);
    // If no clause would gain from the opposite value, assuming this one only lengthens cores.
    if (clausifier_.needs(negated(fact))) literals.push_back(clausifier_.literal(fact));
  }
  return literals;
}

std::vector<Edge> Block::reasons(const Valuation& valuation, IntSpan core) const {
  Ints sorted(core.begin(), core.end());
  std::sort(sorted.begin(), sorted.end());
  std::vector<Edge> edges;
  for (const auto& [original, local] : decided_) {
    const bool negative = !valuation.holds(original);
    if (std::binary_search(sorted.begin(), sorted.end(), clausifier_.literal(local ^ negative)))
      edges.push_back(original ^ negative);
  }
  return edges;
}

void Block::play(Valuation& valuation, const std::function<bool(uint32_t)>& in_model) const {
  for (const auto& [original, local] : inputs_) {
    const int32_t number = clausifier_.literal(local);
    if (number != 0)
      valuation.set_input(var_of(original), in_model(std::abs(number)) == (number > 0));
  }
  valuation.evaluate(level_);
  assert(satisfied(valuation));
}

}  // namespace dualcnf
