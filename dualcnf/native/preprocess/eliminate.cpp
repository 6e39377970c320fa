// Bounded variable elimination (Eén and Biere, 2005; for QBF, Biere, 2004).
//
// An existential whose clauses have nothing further in can be chosen last. A value for it then
// exists exactly where all resolvents hold, so they may replace its clauses, and the undo record
// gives it the value that a clause needs. If it is the output of an AND gate, only gate and other
// clauses are resolved, since those resolvents imply the rest.
#include "preprocess/formula.hpp"

namespace dualcnf::preprocess {
namespace {

// False for a tautology.
bool resolve(const Lits& a, const Lits& b, Var pivot, Lits& result) {
  result.clear();
  for (auto x = a.begin(), y = b.begin(); x != a.end() || y != b.end();) {
    const bool left = y == b.end() || (x != a.end() && *x < *y);
    const Lit lit = left ? *x++ : *y++;
    if (var_of(lit) == pivot || (!result.empty() && result.back() == lit)) continue;
    if (!result.empty() && result.back() == negated(lit)) return false;
    result.push_back(lit);
  }
  return true;
}

// The clauses (lit ∨ ¬a ∨ ¬b …), (¬lit ∨ a), (¬lit ∨ b) …, or none.
std::vector<Id> find_gate(Formula& formula, Lit lit) {
  std::vector<std::pair<Lit, Id>> implied;
  for (Id id : formula.occurrences(negated(lit))) {
    if (formula[id].size() == 2) implied.emplace_back(formula[id][0] ^ formula[id][1] ^ lit, id);
  }
  std::sort(implied.begin(), implied.end());
  std::vector<Id> gate;
  for (Id base : implied.empty() ? Span<Id>() : Span<Id>(formula.occurrences(lit))) {
    if (formula[base].size() > implied.size() + 1) continue;
    formula.spend(formula[base].size());
    gate.assign(1, base);
    for (Lit other : formula[base]) {
      const auto at = std::lower_bound(implied.begin(), implied.end(), std::pair(other, Id{0}));
      if (at != implied.end() && at->first == other) gate.push_back(at->second);
    }
    if (gate.size() == formula[base].size()) return gate;
  }
  return {};
}

// Eliminates the variable, unless that would add to the number of clauses.
void attempt(Formula& formula, Var var, size_t most_pairs, size_t longest) {
  assert(!formula.variables.universal(var));
  const Lit positive = make_lit(var), negative = negated(positive);
  const size_t pairs = size_t{formula.count(positive)} * formula.count(negative);
  if (pairs == 0 || pairs > most_pairs) return;
  const std::vector<Id> sides[] = {formula.occurrences(positive), formula.occurrences(negative)};
  const auto too_deep = [&](Id id) {
    return formula.level(formula[id].back()) > formula.level(positive);
  };
  formula.spend(sides[0].size() + sides[1].size());
  for (const std::vector<Id>& side : sides) {
    if (std::any_of(side.begin(), side.end(), too_deep)) return;
  }
  std::vector<Id> gate = find_gate(formula, positive);
  if (gate.empty()) gate = find_gate(formula, negative);
  const auto in_gate = [&](Id id) { return std::find(gate.begin(), gate.end(), id) != gate.end(); };

  std::vector<Lits> resolvents;
  Lits resolvent;
  for (Id a : sides[0]) {
    for (Id b : sides[1]) {
      if (!gate.empty() && in_gate(a) == in_gate(b)) continue;
      formula.spend(formula[a].size() + formula[b].size());
      if (!resolve(formula[a], formula[b], var, resolvent)) continue;
      if (resolvent.size() > longest || resolvents.size() == sides[0].size() + sides[1].size())
        return;
      resolvents.push_back(resolvent);
    }
  }
  for (Lit lit : {positive, negative}) {
    for (Id id : sides[is_negative(lit)]) {
      formula.history.repair(lit, formula[id]);
      formula.remove(id);
    }
  }
  assert(formula.count(positive) == 0 && formula.count(negative) == 0);
  for (Lits& lits : resolvents) formula.add(std::move(lits));
}

}  // namespace

void eliminate(Formula& formula, uint64_t since) {
  std::vector<std::pair<uint64_t, Var>> order;
  for (Var var = 0; var < formula.variables.size(); ++var) {
    const uint64_t pairs =
        uint64_t{formula.count(make_lit(var))} * formula.count(negated(make_lit(var)));
    if (pairs > 0 && !formula.variables.universal(var) && formula.touched[var] > since)
      order.emplace_back(pairs, var);
  }
  std::sort(order.begin(), order.end());
  const size_t most_pairs = formula.options("clauses.eliminate_pairs");
  const size_t longest = formula.options("clauses.longest");
  for (const auto& [_, var] : order) {
    if (!formula.spend(1)) return;
    attempt(formula, var, most_pairs, longest);
    subsume(formula);
  }
}

}  // namespace dualcnf::preprocess
