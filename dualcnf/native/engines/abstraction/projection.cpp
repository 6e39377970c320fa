// An input's bucket has the gates in which it is the last input of the block.
#include "engines/abstraction/projection.hpp"

#include <unordered_set>

#include "core/interrupts.hpp"

namespace dualcnf {

Moves chosen_moves(const Options& options) {
  return options("abstraction.functions")   ? Moves::kFunctions
         : options("abstraction.equations") ? Moves::kEquations
                                            : Moves::kConstants;
}

Strategy decision_list(const Gates& gates, const Table<Edge>& rules, IntSpan prefix, bool value) {
  const Variables variables(prefix);
  Functions functions(variables);
  const std::vector<Var> outputs = functions.start(value);
  functions.gates = gates;  // it has the same inputs
  // Where no rule applies, any move will do; so an input's last rule needs no condition.
  std::vector<bool> moved(prefix.size());
  InterruptPoll poll;
  for (uint32_t row = rules.size(); row-- > 0;) {
    const Span<Edge> rule = rules[row];
    for (size_t i = 1; i < rule.size(); i += 2, poll.tick()) {
      const Var var = var_of(rule[i]) - 1;
      Edge& function = functions.of[var];
      assert(function != kNone);  // a rule moves only the winner's variables
      function = moved[var] ? functions.gates.choose(rule[0], rule[i + 1], function) : rule[i + 1];
      moved[var] = true;
    }
  }
  return functions.close(outputs);
}

Projection::Projection(Valuation& valuation, Edge condition, std::vector<Edge>& rule)
    : valuation_(valuation),
      condition_(condition),
      level_(valuation.level(condition)),
      cone_(valuation.cone(condition, [&](Edge edge) { return inner(edge); })),
      rule_(rule) {
  assert(level_ > 0 && valuation.holds(condition));
}

Edge Projection::image(Edge edge) const {
  return inner(edge) ? valuation_.scratch(var_of(edge)) ^ is_negative(edge) : edge;
}

void Projection::copy(uint32_t gate) {
  operands_.clear();
  for (Edge operand : valuation_.gates().operands(gate)) operands_.push_back(image(operand));
  const Edge edge = valuation_.make(valuation_.gates().kind(gate), operands_);
  valuation_.scratch(gate) = edge;
}

void Projection::play(uint32_t input, Edge function) {
  assert(valuation_.level(function) < level_);
  assert(valuation_.holds(function) == valuation_.holds(make_lit(input)));
  valuation_.scratch(input) = function;
  rule_.insert(rule_.end(), {make_lit(input), function});
}

Edge Projection::run(Moves moves) {
  const Gates& gates = valuation_.gates();
  InterruptPoll poll;
  if (moves == Moves::kConstants) {
    for (uint32_t node : cone_) {
      poll.tick();
      gates.has_operands(node) ? copy(node) : play(node, valuation_.holds(make_lit(node)));
    }
    return image(condition_);
  }
  uint32_t inputs = 0;
  for (uint32_t node : cone_) {
    uint32_t& last = valuation_.scratch(node) = gates.has_operands(node) ? 0 : inputs++;
    for (Edge edge : gates.has_operands(node) ? gates.operands(node) : Span<Edge>()) {
      if (inner(edge)) last = std::max(last, valuation_.scratch(var_of(edge)));
    }
  }
  const auto buckets = Table<uint32_t>::grouped(inputs, [&](auto put) {
    for (uint32_t node : cone_) put(valuation_.scratch(node), node);
  });
  const std::vector<Edge> all = reasons();
  const auto by_input = Table<Edge>::grouped(inputs, [&](auto put) {
    for (Edge edge : all) put(valuation_.scratch(var_of(edge)), edge);
  });
  for (uint32_t at = 0; at < inputs; ++at) {
    const Span<uint32_t> bucket = buckets[at];
    play(bucket[0], function(bucket, by_input[at], moves));
    for (size_t i = 1; i < bucket.size(); ++i, poll.tick()) copy(bucket[i]);
  }
  assert(valuation_.holds(image(condition_)));
  return image(condition_);
}

// The ORs, XORs and if-then-elses by which the condition holds, from the top down.
std::vector<Edge> Projection::reasons() const {
  const Gates& gates = valuation_.gates();
  std::vector<Edge> queue, found;
  std::unordered_set<Edge> seen;
  const auto is_open = [&](Edge edge) { return inner(edge) && gates.has_operands(var_of(edge)); };
  const auto visit = [&](Edge edge) {
    if (is_open(edge) && seen.insert(edge).second) queue.push_back(edge);
  };
  visit(condition_);
  for (size_t at = 0; at < queue.size(); ++at) {
    const Edge edge = queue[at];
    const Span<Edge> in = gates.operands(var_of(edge));
    const GateKind kind = gates.kind(var_of(edge));
    if (kind == kAndGate && !is_negative(edge)) {
      for (Edge operand : in) visit(operand);
      continue;
    }
    found.push_back(edge);
    if (kind == kIteGate) visit(in[valuation_.holds(in[0]) ? 1 : 2] ^ is_negative(edge));
    Edge cause = kNone;
    for (Edge operand : kind == kAndGate ? in : Span<Edge>()) {
      if (!valuation_.holds(operand) && (cause == kNone || !is_open(operand))) cause = operand;
    }
    if (cause != kNone) visit(negated(cause));
  }
  return found;
}

Edge Projection::function(Span<uint32_t> bucket, Span<Edge> reasons, Moves moves) {
  const bool value = valuation_.holds(make_lit(bucket[0]));
  if (reasons.empty()) return value;
  std::vector<Edge> allowing[2];  // by the input's value: what each reason then comes to
  for (bool tried : {false, true}) {
    valuation_.scratch(bucket[0]) = tried;
    for (size_t i = 1; i < bucket.size(); ++i) copy(bucket[i]);
    for (Edge reason : reasons) allowing[tried].push_back(image(reason));
  }
  // An equation leaves no choice, so it is all that need be said.
  std::vector<Edge>& others = allowing[!value];
  std::sort(others.begin(), others.end());
  for (Edge edge : allowing[value]) {
    if (edge != Gates::kTrue && std::binary_search(others.begin(), others.end(), negated(edge)))
      return edge ^ !value;
  }
  return moves == Moves::kFunctions ? valuation_.all(allowing[value]) ^ !value : value;
}

}  // namespace dualcnf
