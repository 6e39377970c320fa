#include "dual/moves.hpp"

#include "core/table.hpp"
#include "dual/fresh.hpp"

namespace dualcnf {

Ints complete_moves(const DcnfView& dcnf, IntSpan moves) {
  const Variables variables(dcnf.prefix);
  Ints values;
  for (Var var = 0; var < variables.size() && variables.level(var) == variables.level(0); ++var) {
    values.push_back(-variables.number(var));
  }
  for (int32_t literal : moves) {
    if (const Var var = variables.find(literal); var < values.size()) values[var] = literal;
  }
  const std::vector<bool> fresh = fresh_variables(dcnf, variables);
  for (Var var = 0; var < values.size(); ++var)
    values[var] *= !(fresh[var] && variables.universal(var));

  const auto definitions = Table<IntSpan>::grouped(values.size(), [&](auto put) {
    size_t clause = 0;
    for_each_row(dcnf.clauses, [&](IntSpan row) {
      const Var owner = variables.find(dcnf.owners[clause++]);
      if (owner < values.size()) put(owner, row);
    });
  });
  for_each_row(dcnf.twins, [&](IntSpan pair) {
    const Var var = variables.find(pair[0]);
    if (var >= values.size()) return;
    // Unless a clause needs it, the literal is false: that is how an I-definition is read.
    for (IntSpan clause : definitions[var]) {
      int32_t head = 0;
      bool needed = true;
      for (int32_t literal : clause) {
        head = std::abs(literal) == pair[0] ? literal : head;
        needed &= literal == head || values[variables.find(literal)] != literal;
      }
      values[var] = needed ? head : -head;
      if (needed) break;
    }
  });
  values.erase(std::remove(values.begin(), values.end(), 0), values.end());
  return values;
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
    if (std::none_of(row.begin(), row.end(), played)) found = std::move(moves);
  });
  return found;
}

}  // namespace dualcnf
