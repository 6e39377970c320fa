// Each step here is one round of Functions: adopt or extract, define, and close.
#include "checking/strategy.hpp"

#include "core/fresh.hpp"

namespace dualcnf {

std::vector<Var> winners(const Variables& variables, const std::optional<DcnfView>& dcnf) {
  const std::vector<bool> fresh = dcnf ? fresh_variables(*dcnf, variables) : std::vector<bool>();
  std::vector<Var> wanted;
  for (Var var = 0; var < variables.size(); ++var) {
    if (variables.universal(var) && !(dcnf && fresh[var])) wanted.push_back(var);
  }
  return wanted;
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

Strategy extract_strategy(const Refutation& refutation, const std::optional<DcnfView>& dcnf) {
  const Variables variables(refutation.prefix);
  Functions functions(variables);
  functions.extract(refutation);
  if (dcnf) functions.define(*dcnf);

  const std::vector<Var> wanted = winners(variables, dcnf);
  assert(std::all_of(wanted.begin(), wanted.end(),
                     [&](Var var) { return functions.of[var] != kNone; }));
  return functions.close(wanted);
}

}  // namespace dualcnf
