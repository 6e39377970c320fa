// The strategy and the adapter are one system of equations. The prefix orders it, so it has no
// cycle, and substitution solves it.
#include "preprocessing/undo/adapter.hpp"

#include <unordered_map>

namespace dualcnf {
namespace {

// As ANDs of two, over the inputs that are read. `name` gives an input's variable.
template <class Name>
Strategy as_strategy(const Gates& gates, Name name, IntSpan variables,
                     const std::vector<Edge>& functions) {
  std::vector<bool> read(gates.nodes());
  std::vector<Edge> images(gates.inputs(), kNone);
  for (Edge edge : functions) read[var_of(edge)] = true;
  for (uint32_t node = gates.nodes() - 1; gates.is_gate(node); --node) {
    for (Edge edge : read[node] ? gates.operands(node) : Span<Edge>()) read[var_of(edge)] = true;
  }
  Strategy strategy;
  for (uint32_t i = 0; i < gates.inputs(); ++i) {
    if (!read[i + 1]) continue;
    images[i] = Gates::input(strategy.inputs.size());
    strategy.inputs.push_back(name(i));
  }
  strategy.write(gates, images, variables, functions);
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
    Ints outputs;
    for (uint32_t at = 0; at < numbers_.size(); ++at) {
      if (functions_[2 * at] == kNone) {
        images[2 * at] = ground ? Gates::kFalse : Gates::input(at);
      } else if (numbers_[at] <= largest) {
        outputs.push_back(numbers_[at]);
        edges.push_back(Gates::input(2 * at));
      }
    }
    Gates closed(numbers_.size());
    try {
      compose(gates_, images, functions_, edges, closed);
    } catch (const std::invalid_argument&) {
      refuse();
    }
    return as_strategy(closed, [&](uint32_t at) { return numbers_[at]; }, outputs, edges);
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
  return as_strategy(gates, name, outputs_, functions_);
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
