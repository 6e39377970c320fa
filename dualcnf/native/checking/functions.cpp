// A twin gets its variable's value, and a helper that of the part of a definition that it stands
// for.
#include "checking/functions.hpp"

#include "core/fresh.hpp"

namespace dualcnf {

void Strategy::write(const Gates& source, Span<Edge> images, IntSpan variables,
                     std::vector<Edge> functions) {
  Gates ands(inputs.size());
  compose(source, images, {}, functions, ands);
  for (uint32_t node = ands.inputs() + 1; node < ands.nodes(); ++node) {
    assert(ands.kind(node) == kAndGate && ands.operands(node).size() == 2);
    gates.insert(gates.end(), ands.operands(node).begin(), ands.operands(node).end());
  }
  for (size_t i = 0; i < variables.size(); ++i)
    outputs.insert(outputs.end(), {variables[i], int32_t(functions[i])});
}

void Functions::define_gates(const DefinedCnf& formula) {
  Array<Edge> edges(variables.size());
  for (Var var = 0; var < variables.size(); ++var) edges[var] = Gates::input(var);
  GateReader(formula, variables, gates, edges);
  for (int32_t output : formula.outputs) of[variables.find(output)] = edges[variables.find(output)];
}

void Functions::define(const DcnfView& dcnf) {
  Ints defined;
  for_each_row(dcnf.twins, [&](IntSpan pair) { defined.push_back(pair[0]); });
  define_gates({dcnf.prefix, dcnf.clauses, dcnf.owners, defined});
  std::vector<bool> helper = fresh_variables(dcnf, variables);
  for_each_row(dcnf.twins, [&](IntSpan pair) {
    of[variables.find(pair[1])] = edge(pair[0]);
    helper[variables.find(pair[1])] = false;
  });
  // A helper's literal is true where no cube of two forbids it. Its other sign has one such cube
  // at most, that of the definition which it serves.
  Array<Edge> needed(2 * size_t{variables.size()}, Gates::kTrue);
  std::vector<uint32_t> counts(needed.size());
  for_each_row(dcnf.cubes, [&](IntSpan cube) {
    for (size_t i = 0; cube.size() == 2 && i < 2; ++i) {
      const Lit lit = variables.encode(cube[i]);
      if (!helper[var_of(lit)] || helper[variables.find(cube[1 - i])]) continue;
      needed[lit] = gates.both(needed[lit], edge(-cube[1 - i]));
      ++counts[lit];
    }
  });
  for (Var var = 0; var < variables.size(); ++var) {
    const bool negative = counts[negated(make_lit(var))] > counts[make_lit(var)];
    if (helper[var]) of[var] = needed[make_lit(var, negative)] ^ negative;
  }
}

std::vector<Var> Functions::start(bool value) {
  std::vector<Var> outputs;
  for (Var var = 0; var < variables.size(); ++var) {
    if (variables.universal(var) == value) continue;
    outputs.push_back(var);
    of[var] = Gates::kFalse;
  }
  return outputs;
}

void Functions::adopt(const Strategy& strategy) {
  const auto& [inputs, operands, outputs] = strategy;
  std::vector<Edge> nodes{Gates::kFalse};
  const auto copy = [&](Edge edge) { return nodes.at(var_of(edge)) ^ is_negative(edge); };
  for (int32_t variable : inputs) {
    const Var var = variables.find(variable);
    nodes.push_back(var == kNone ? Gates::kFalse : Gates::input(var));
  }
  assert(operands.size() % 2 == 0 && outputs.size() % 2 == 0);
  for (size_t i = 0; i < operands.size(); i += 2)
    nodes.push_back(gates.both(copy(operands[i]), copy(operands[i + 1])));
  for (size_t i = 0; i < outputs.size(); i += 2) {
    if (const Var var = variables.find(outputs[i]); var != kNone) of[var] = copy(outputs[i + 1]);
  }
}

Strategy Functions::close(const std::vector<Var>& wanted) const {
  Strategy strategy;
  std::vector<Edge> images(of.size(), kNone), outputs;
  for (Var var = 0; var < of.size(); ++var) {
    if (of[var] != kNone) continue;
    images[var] = Gates::input(strategy.inputs.size());
    strategy.inputs.push_back(variables.number(var));
  }
  Ints numbers;
  for (Var var : wanted)
    outputs.push_back(Gates::input(var)), numbers.push_back(variables.number(var));
  Gates closed(strategy.inputs.size());
  compose(gates, images, of, outputs, closed);
  // Folding leaves gates unused, and a second copy drops them.
  images.erase(std::remove(images.begin(), images.end(), kNone), images.end());
  strategy.write(closed, images, numbers, outputs);
  return strategy;
}

}  // namespace dualcnf
