// Full adders, for the report: a majority gate, and beside it the parity of the same three inputs.
// The sum is judged by its truth table, so it may be one XOR, two, or a table that reads the carry.
#include "recovery/selection.hpp"

namespace dualcnf {
namespace {

constexpr size_t kLooks = 64;  // at the clauses on one input, and at those of one gate

struct Evaluator {
  // Over the three inputs, or kNone if the variable reads others or lies too far above them.
  uint32_t table(Var var, int depth) const {
    constexpr uint32_t kColumns[] = {0xaa, 0xcc, 0xf0};
    if (const auto at = std::find(inputs.begin(), inputs.end(), var); at != inputs.end())
      return kColumns[at - inputs.begin()];
    const CandidateId id = selection.chosen[var];
    if (depth == 0 || id == kNone || candidates.one_sided(id) || candidates.weight(id) > kLooks)
      return kNone;
    uint32_t value = 0;
    for (ClauseId clause : candidates.clauses(id)) {
      uint32_t needed = 0xff;
      for (Lit lit : matrix.clauses[clause]) {
        const uint32_t input = var_of(lit) == var ? 0 : table(var_of(lit), depth - 1);
        if (input == kNone) return kNone;
        needed &= is_negative(lit) ? input : ~input;
      }
      value |= needed;
    }
    return value;
  }

  bool has_sum() const {
    for (Var input : inputs) {
      const Span<ClauseId> clauses = matrix.occurrences[make_lit(input)];
      for (size_t i = 0; i < std::min(clauses.size(), kLooks); ++i) {
        const Var user = selection.owner[clauses[i]];
        if (user == kNone || (i > 0 && user == selection.owner[clauses[i - 1]])) continue;
        if (const uint32_t sum = table(user, 2); sum == 0x96 || sum == 0x69) return true;
      }
    }
    return false;
  }

  const Matrix& matrix;
  const Candidates& candidates;
  const Selection& selection;
  std::vector<Var> inputs;
};

}  // namespace

size_t count_adders(const Matrix& matrix, const Candidates& candidates,
                    const Selection& selection) {
  Evaluator around{matrix, candidates, selection, {}};
  size_t adders = 0;
  for (CandidateId id : selection.chosen) {
    if (id == kNone || candidates.weight(id) != 6 ||
        finders()[candidates.finder(id)].kind != "majority")
      continue;
    around.inputs.clear();
    for (ClauseId clause : candidates.clauses(id)) {
      for (Lit lit : matrix.clauses[clause]) {
        const Var var = var_of(lit);
        if (var != candidates.variable(id) &&
            !std::count(around.inputs.begin(), around.inputs.end(), var))
          around.inputs.push_back(var);
      }
    }
    adders += around.inputs.size() == 3 && around.has_sum();
  }
  return adders;
}

}  // namespace dualcnf
