// An input's bucket has the gates in which it is the last input of the block.
#include "engines/abstraction/projection.hpp"

#include <unordered_set>

#include "core/interrupts.hpp"

namespace dualcnf {
namespace {

// The ORs, XORs and if-then-elses of its level by which the condition holds, from the top down.
std::vector<Edge> find_reasons(const Valuation& valuation, Edge condition) {
  const Gates& gates = valuation.gates();
  std::vector<Edge> queue, found;
  std::unordered_set<Edge> seen;
  const auto is_open = [&](Edge edge) {
    return valuation.level(edge) == valuation.level(condition) && gates.has_operands(var_of(edge));
  };
  const auto visit = [&](Edge edge) {
    if (is_open(edge) && seen.insert(edge).second) queue.push_back(edge);
  };
  visit(condition);
  for (size_t at = 0; at < queue.size(); ++at) {
    const Edge edge = queue[at];
    const Span<Edge> in = gates.operands(var_of(edge));
    const GateKind kind = gates.kind(var_of(edge));
    if (kind == kAndGate && !is_negative(edge)) {
      for (Edge operand : in) visit(operand);
      continue;
    }
    found.push_back(edge);
    if (kind == kIteGate) visit(in[valuation.holds(in[0]) ? 1 : 2] ^ is_negative(edge));
    Edge cause = kNone;
    for (Edge operand : kind == kAndGate ? in : Span<Edge>()) {
      if (!valuation.holds(operand) && (cause == kNone || !is_open(operand))) cause = operand;
    }
    if (cause != kNone) visit(negated(cause));
  }
  return found;
}

// For an input that has this value now. `allowing` is by its value: what each reason then comes to.
Edge choose_function(Valuation& valuation, bool value, std::vector<Edge>* allowing, Moves moves) {
  // An equation leaves no choice, so it is all that need be said.
  std::vector<Edge>& others = allowing[!value];
  std::sort(others.begin(), others.end());
  for (Edge edge : allowing[value]) {
    if (edge != Gates::kTrue && std::binary_search(others.begin(), others.end(), negated(edge)))
      return edge ^ !value;
  }
  return moves == Moves::kFunctions ? valuation.all(allowing[value]) ^ !value : value;
}

}  // namespace

Moves chosen_moves(const Options& options) {
  return options("abstraction.functions")   ? Moves::kFunctions
         : options("abstraction.equations") ? Moves::kEquations
                                            : Moves::kConstants;
}

Edge project(Valuation& valuation, Edge condition, Moves moves, std::vector<Edge>& move) {
  const Gates& gates = valuation.gates();
  const Level level = valuation.level(condition);
  assert(level > 0 && valuation.holds(condition));
  const auto inner = [&](Edge edge) { return valuation.level(edge) == level; };
  const std::vector<uint32_t> cone = valuation.cone(condition, inner);
  uint32_t inputs = 0;
  for (uint32_t node : cone) {
    uint32_t& last = valuation.scratch(node) = gates.has_operands(node) ? 0 : inputs++;
    for (Edge edge : gates.has_operands(node) ? gates.operands(node) : Span<Edge>()) {
      if (inner(edge)) last = std::max(last, valuation.scratch(var_of(edge)));
    }
  }
  const auto buckets = Table<uint32_t>::grouped(inputs, [&](auto put) {
    for (uint32_t node : cone) put(valuation.scratch(node), node);
  });
  const std::vector<Edge> all =
      moves == Moves::kConstants ? std::vector<Edge>() : find_reasons(valuation, condition);
  const auto reasons = Table<Edge>::grouped(inputs, [&](auto put) {
    for (Edge edge : all) put(valuation.scratch(var_of(edge)), edge);
  });

  const auto image = [&](Edge edge) {
    return inner(edge) ? valuation.scratch(var_of(edge)) ^ is_negative(edge) : edge;
  };
  std::vector<Edge> operands;
  InterruptPoll poll;
  const auto put_in = [&](Span<uint32_t> bucket, Edge function) {
    valuation.scratch(bucket[0]) = function;
    for (size_t i = 1; i < bucket.size(); ++i, poll.tick()) {
      operands.clear();
      for (Edge operand : gates.operands(bucket[i])) operands.push_back(image(operand));
      const Edge copy = valuation.make(gates.kind(bucket[i]), operands);
      valuation.scratch(bucket[i]) = copy;
    }
  };
  for (uint32_t at = 0; at < inputs; ++at) {
    const Edge input = make_lit(buckets[at][0]);
    std::vector<Edge> allowing[2];
    for (int tried = 0; tried < 2 && !reasons[at].empty(); ++tried) {
      put_in(buckets[at], tried);
      for (Edge reason : reasons[at]) allowing[tried].push_back(image(reason));
    }
    const Edge function = choose_function(valuation, valuation.holds(input), allowing, moves);
    assert(valuation.level(function) < level &&
           valuation.holds(function) == valuation.holds(input));
    put_in(buckets[at], function);
    move.insert(move.end(), {input, function});
  }
  assert(valuation.holds(image(condition)));
  return image(condition);
}

}  // namespace dualcnf
