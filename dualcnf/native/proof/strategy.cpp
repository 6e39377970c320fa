#include "proof/strategy.hpp"

#include "dual/fresh.hpp"

namespace dualcnf {
namespace {

// Every variable's value: by its function, or else as fixed, or else false.
std::vector<Edge> evaluate(const Functions& functions, IntSpan fixed) {
  std::vector<Edge> images(functions.of.size()), values(functions.of.size());
  for (Var var = 0; var < images.size(); ++var) {
    images[var] = functions.of[var] == kNone ? Aig::kFalse : kNone;
    values[var] = Aig::input(var);
  }
  for (int32_t literal : fixed) {
    Edge& image = images[var_of(functions.variables.encode(literal))];
    if (image != kNone) image = literal > 0;
  }
  Aig constants(0);
  compose(functions.aig, images, functions.of, values, constants);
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

Circuit restore(const Circuit& circuit, bool value, const DcnfView& dcnf, IntSpan prefix,
                IntSpan clauses) {
  const Variables variables(prefix);
  Functions functions(variables);
  const std::vector<Var> outputs = functions.start(value);
  functions.adopt(circuit);
  value ? functions.define_gates(dcnf) : functions.restore_trailing_universals(clauses);
  return functions.close(outputs);
}

Circuit strategy(const Refutation& refutation, const std::optional<DcnfView>& dcnf,
                 const std::optional<IntSpan>& fixed) {
  const Variables variables(refutation.prefix);
  Functions definitions(variables), functions(variables);
  if (dcnf && fixed) definitions.define(*dcnf);
  functions.extract(refutation, fixed ? evaluate(definitions, *fixed) : std::vector<Edge>());
  if (dcnf) functions.define(*dcnf);

  const std::vector<Var> wanted = winners(variables, dcnf);
  if (!fixed) return functions.close(wanted);
  const std::vector<Edge> values = evaluate(functions, *fixed);
  Circuit moves;
  for (Var var : wanted)
    moves.outputs.insert(moves.outputs.end(), {variables.number(var), int32_t(values[var])});
  return moves;
}

}  // namespace dualcnf
