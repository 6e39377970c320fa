// With moves fixed, extraction runs on constants, so a turn of play builds no gates.
#include "proof/strategy.hpp"

#include "dual/fresh.hpp"

namespace dualcnf {
namespace {

// Every variable's value: by its function, or else as fixed, or else false.
std::vector<Edge> evaluate(const Functions& functions, IntSpan fixed) {
  std::vector<Edge> images(functions.of.size()), values(functions.of.size());
  for (Var var = 0; var < images.size(); ++var) {
    images[var] = functions.of[var] == kNone ? Gates::kFalse : kNone;
    values[var] = Gates::input(var);
  }
  for (int32_t literal : fixed) {
    Edge& image = images[var_of(functions.variables.encode(literal))];
    if (image != kNone) image = literal > 0;
  }
  Gates constants(0);
  compose(functions.gates, images, functions.of, values, constants);
  assert(constants.nodes() == 1);  // everything folded
  return values;
}

}  // namespace

std::vector<Var> winners(const Variables& variables, const std::optional<DcnfView>& dcnf) {
  const std::vector<bool> fresh = dcnf ? fresh_variables(*dcnf, variables) : std::vector<bool>();
  std::vector<Var> wanted;
  for (Var var = 0; var < variables.size(); ++var) {
    if (variables.universal(var) && !(dcnf && fresh[var])) wanted.push_back(var);
  }
  return wanted;
}

Strategy with_gates(const Strategy& strategy, bool value, const DefinedCnf& formula,
                    IntSpan clauses) {
  const Variables variables(formula.prefix);
  Functions functions(variables);
  const std::vector<Var> outputs = functions.start(value);
  functions.adopt(strategy);
  value ? functions.define_gates(formula) : functions.restore_trailing_universals(clauses);
  return functions.close(outputs);
}

Strategy without_gates(const Strategy& strategy, bool value, const DefinedCnf& formula) {
  const Variables variables(formula.prefix);
  Functions functions(variables);
  std::vector<Var> outputs = functions.start(value);
  functions.adopt(strategy);
  functions.define_gates(formula);
  std::vector<bool> defined(variables.size());
  for (int32_t output : formula.outputs) defined[variables.find(output)] = true;
  outputs.erase(
      std::remove_if(outputs.begin(), outputs.end(), [&](Var var) { return defined[var]; }),
      outputs.end());
  return functions.close(outputs);
}

Strategy extract_strategy(const Refutation& refutation, const std::optional<DcnfView>& dcnf,
                          const std::optional<IntSpan>& fixed) {
  const Variables variables(refutation.prefix);
  Functions definitions(variables), functions(variables);
  if (dcnf && fixed) definitions.define(*dcnf);
  functions.extract(refutation, fixed ? evaluate(definitions, *fixed) : std::vector<Edge>());
  if (dcnf) functions.define(*dcnf);

  const std::vector<Var> wanted = winners(variables, dcnf);
  assert(std::all_of(wanted.begin(), wanted.end(),
                     [&](Var var) { return functions.of[var] != kNone; }));
  if (!fixed) return functions.close(wanted);
  const std::vector<Edge> values = evaluate(functions, *fixed);
  Strategy moves;
  for (Var var : wanted)
    moves.outputs.insert(moves.outputs.end(), {variables.number(var), int32_t(values[var])});
  return moves;
}

}  // namespace dualcnf
