// Definitions are evaluated by reading them as gates over constants, so no second reader is needed.
#include "circuit/moves.hpp"

namespace dualcnf {

Ints complete_moves(const DefinedCnf& formula, IntSpan moves) {
  const Variables variables(formula.prefix);
  Array<Edge> values(variables.size(), Gates::kFalse);
  for (int32_t literal : moves) {
    if (const Var var = variables.find(literal); var != kNone) values[var] = literal > 0;
  }
  // On constants, every gate folds to one. Those of the first block read no other block.
  const auto outermost = [&](int32_t x) {
    return variables.level(variables.find(x)) == variables.level(0);
  };
  if (std::any_of(formula.outputs.begin(), formula.outputs.end(), outermost)) {
    Gates constants(0);
    GateReader(formula, variables, constants, values);
  }
  Ints block;
  for (Var var = 0; var < variables.size() && variables.level(var) == variables.level(0); ++var) {
    assert(values[var] <= Gates::kTrue);
    block.push_back(variables.decode(make_lit(var, values[var] == Gates::kFalse)));
  }
  return block;
}

std::optional<Ints> falsify_universal_clause(IntSpan prefix, IntSpan clauses) {
  const Variables variables(prefix);
  const auto universal = [&](int32_t x) { return variables.universal(variables.find(x)); };
  std::optional<Ints> found;
  for_each_row(clauses, [&](IntSpan row) {
    if (found || !std::all_of(row.begin(), row.end(), universal)) return;
    Ints moves;
    for (int32_t literal : row) moves.push_back(-literal);
    std::sort(moves.begin(), moves.end());
    const auto played = [&](int32_t x) {
      return std::binary_search(moves.begin(), moves.end(), x);
    };
    // A tautology cannot be falsified.
    if (std::none_of(row.begin(), row.end(), played)) found = std::move(moves);
  });
  return found;
}

}  // namespace dualcnf
