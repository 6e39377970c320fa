// The strategy and the adapter are one system of equations. The prefix orders it, so it has no
// cycle, and substitution solves it.
#include "preprocessing/undo/adapter.hpp"

#include <unordered_map>

namespace dualcnf {
namespace {

using Outputs = std::vector<std::pair<int32_t, Edge>>;

// As ANDs of two, over the inputs that are read. `name` gives an input's variable.
template <class Name>
Strategy as_strategy(const Gates& gates, Name name, const Outputs& outputs) {
  std::vector<bool> read(gates.nodes());
  std::vector<Edge> edges, images(gates.inputs(), kNone);
  for (const auto& [_, edge] : outputs) {
    read[var_of(edge)] = true;
    edges.push_back(edge);
  }
  for (uint32_t node = gates.nodes() - 1; gates.is_gate(node); --node) {
    for (Edge edge : read[node] ? gates.operands(node) : Span<Edge>()) read[var_of(edge)] = true;
  }
  Strategy strategy;
  for (uint32_t i = 0; i < gates.inputs(); ++i) {
    if (!read[i + 1]) continue;
    images[i] = Gates::input(strategy.inputs.size());
    strategy.inputs.push_back(name(i));
  }
  Gates tidy(strategy.inputs.size());
  compose(gates, images, {}, edges, tidy);
  for (uint32_t node = tidy.inputs() + 1; node < tidy.nodes(); ++node) {
    for (Edge edge : tidy.operands(node)) strategy.gates.push_back(edge);
  }
  for (size_t i = 0; i < edges.size(); ++i)
    strategy.outputs.insert(strategy.outputs.end(), {outputs[i].first, int32_t(edges[i])});
  return strategy;
}

class Equations {
 public:
  Equations(const Strategy& strategy, const Strategy& adapter, Sides sides) : sides_(sides) {
    for (const Strategy* part : {&strategy, &adapter}) {
      if (part->gates.size() % 2 || part->outputs.size() % 2) refuse();
      for (int32_t variable : part->inputs) meet(variable);
      for (size_t i = 0; i < part->outputs.size(); i += 2) meet(part->outputs[i]);
    }
    gates_ = Gates(2 * numbers_.size());
    functions_.assign(gates_.inputs(), kNone);
    for (uint32_t at = 0; at < numbers_.size(); ++at) {
      const bool wins = sides.wins(numbers_[at]);
      functions_[2 * at] = wins ? Gates::input(2 * at + 1) : kNone;
      functions_[2 * at + 1] = wins ? Gates::kFalse : Gates::input(2 * at);
    }
    add(strategy, /*is_adapter=*/false);
    add(adapter, /*is_adapter=*/true);
  }

  Strategy solve(int32_t largest, bool ground) const {
    std::vector<Edge> images(gates_.inputs(), kNone), edges;
    Outputs outputs;
    for (uint32_t at = 0; at < numbers_.size(); ++at) {
      if (functions_[2 * at] == kNone) {
        images[2 * at] = ground ? Gates::kFalse : Gates::input(at);
      } else if (numbers_[at] <= largest) {
        outputs.emplace_back(numbers_[at], kNone);
        edges.push_back(Gates::input(2 * at));
      }
    }
    Gates closed(numbers_.size());
    try {
      compose(gates_, images, functions_, edges, closed);
    } catch (const std::invalid_argument&) {
      refuse();
    }
    for (size_t i = 0; i < edges.size(); ++i) outputs[i].second = edges[i];
    return as_strategy(closed, [&](uint32_t at) { return numbers_[at]; }, outputs);
  }

 private:
  [[noreturn]] static void refuse() { throw BadAdapter("a step is malformed"); }

  void meet(int32_t variable) {
    if (variable == 0 || variable < -kMaxVariable) refuse();
    if (places_.try_emplace(std::abs(variable), numbers_.size()).second)
      numbers_.push_back(std::abs(variable));
  }

  // A strategy speaks of the values after the step.
  void add(const Strategy& part, bool is_adapter) {
    const auto slot = [&](int32_t v) { return 2 * places_[std::abs(v)] + (v < 0 || !is_adapter); };
    std::vector<Edge> nodes{Gates::kFalse};
    const auto copy = [&](Edge edge) {
      if (var_of(edge) >= nodes.size()) refuse();
      return nodes[var_of(edge)] ^ is_negative(edge);
    };
    for (int32_t variable : part.inputs) nodes.push_back(Gates::input(slot(variable)));
    for (size_t i = 0; i < part.gates.size(); i += 2)
      nodes.push_back(gates_.both(copy(part.gates[i]), copy(part.gates[i + 1])));
    for (size_t i = 0; i < part.outputs.size(); i += 2) {
      const int32_t variable = part.outputs[i];
      if (sides_.wins(std::abs(variable)) == (variable > 0))
        functions_[slot(variable)] = copy(part.outputs[i + 1]);
    }
  }

  const Sides sides_;
  std::unordered_map<int32_t, uint32_t> places_;  // by variable: its index in `numbers_`
  Ints numbers_;                                  // the variables that either part names
  Gates gates_{0};               // two inputs for each of them: before the step, and after it
  std::vector<Edge> functions_;  // by input; kNone for what the loser plays
};

}  // namespace

Strategy Adapter::finish() const {
  const Var size = variables.size();
  const auto name = [&](uint32_t i) { return (i < size ? 1 : -1) * variables.number(i % size); };
  return as_strategy(gates, name, outputs_);
}

Strategy adapt(const Strategy& strategy, const Strategy& adapter, Sides sides, int32_t largest,
               bool ground) {
  assert(std::is_sorted(sides.universals.begin(), sides.universals.end()));
  return Equations(strategy, adapter, sides).solve(largest, ground);
}

Strategy fit_to_prefix(const Strategy& strategy, bool value, IntSpan prefix) {
  const Variables variables(prefix);
  Functions functions(variables);
  const std::vector<Var> outputs = functions.start(value);
  functions.adopt(strategy);
  return functions.close(outputs);
}

}  // namespace dualcnf
