// A twin gets its variable's value, and a helper that of the part of a definition that it stands
// for.
#include "checking/functions.hpp"

#include "core/fresh.hpp"

namespace dualcnf {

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
  for (Var var : wanted) outputs.push_back(Gates::input(var));
  Gates closed(strategy.inputs.size()), tidy(strategy.inputs.size());
  compose(gates, images, of, outputs, closed);
  // Folding leaves gates unused, and a second copy drops them.
  images.erase(std::remove(images.begin(), images.end(), kNone), images.end());
  compose(closed, images, {}, outputs, tidy);
  for (uint32_t node = tidy.inputs() + 1; node < tidy.nodes(); ++node) {
    assert(tidy.kind(node) == kAndGate && tidy.operands(node).size() == 2);
    strategy.gates.insert(strategy.gates.end(), tidy.operands(node).begin(),
                          tidy.operands(node).end());
  }
  for (size_t i = 0; i < wanted.size(); ++i) {
    strategy.outputs.insert(strategy.outputs.end(),
                            {variables.number(wanted[i]), int32_t(outputs[i])});
  }
  return strategy;
}

}  // namespace dualcnf
