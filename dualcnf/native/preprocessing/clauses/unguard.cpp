// Takes guards out of gates. It follows no paper.
//
// Game and planning encodings often put the same extra literals, a guard, in every clause on a
// variable. While the guard is true nothing reads the variable, so it may as well follow its gate
// then too: the guard can go from the gate's clauses, and recovery will see them for what they are.
//
// The clauses only get stronger, so Skolem functions carry back as they are. Herbrand functions may
// rely on the gate, so the rules have them read the gate in place of its variable.
#include <map>

#include "preprocessing/clauses/formula.hpp"
#include "recovery/finder.hpp"
#include "recovery/recover.hpp"

namespace dualcnf::preprocess {
namespace {

// By variable. A variable that is in some guard has none itself, since its value must not change.
std::vector<Lits> find_guards(Formula& formula) {
  std::vector<Lits> guards(formula.variables.size());
  std::vector<bool> guarding(guards.size());
  for (Var var = 0; var < guards.size(); ++var) {
    const Lit positive = make_lit(var), negative = negated(positive);
    if (formula.universal(positive) || !formula.count(positive) || !formula.count(negative))
      continue;
    Lits common = formula[formula.occurrences(positive)[0]];
    for (Lit lit : {negative, positive}) {
      for (Id id : formula.occurrences(lit)) {
        if (common.empty()) break;
        if (!formula.spend(common.size())) return {};
        const auto missing = [&](Lit x) {
          return !std::binary_search(formula[id].begin(), formula[id].end(), x);
        };
        common.erase(std::remove_if(common.begin(), common.end(), missing), common.end());
      }
    }
    for (Lit lit : common) guarding[var_of(lit)] = true;
    guards[var].assign(common.begin(), common.end());
  }
  for (Var var = 0; var < guards.size(); ++var) {
    if (guarding[var] || formula.is_kept(make_lit(var))) guards[var].clear();
  }
  return guards;
}

// The clauses that could define a guarded variable, each without its widest guard, and where they
// came from.
std::map<Lits, Id> strip(const Formula& formula, const std::vector<Lits>& guards) {
  std::map<Lits, Id> bare;
  for (Id id = 0; id < formula.size(); ++id) {
    const Lits& lits = formula[id];
    const auto widest = std::max_element(lits.begin(), lits.end(), [&](Lit a, Lit b) {
      return guards[var_of(a)].size() < guards[var_of(b)].size();
    });
    if (widest == lits.end() || guards[var_of(*widest)].empty()) continue;
    const Lits& guard = guards[var_of(*widest)];
    Lits rest;
    std::set_difference(lits.begin(), lits.end(), guard.begin(), guard.end(),
                        std::back_inserter(rest));
    const auto definable = [&](Lit lit) {
      return !guards[var_of(lit)].empty() && formula.level(lit) == formula.level(rest.back());
    };
    if (std::any_of(rest.begin(), rest.end(), definable)) bare.emplace(std::move(rest), id);
  }
  return bare;
}

// For each of the clauses, the guarded variable whose gate it belongs to, or 0.
Ints find_gates(const std::map<Lits, Id>& clauses, const Variables& variables,
                const std::vector<Lits>& guards) {
  // The other variables come first in their blocks, and as universals they cannot be defined.
  Ints prefix, guarded, rows;
  for (Var var = 0; var < variables.size(); ++var) {
    guards[var].empty() ? prefix.push_back(-variables.number(var))
                        : guarded.push_back(variables.number(var));
    if (var + 1 < variables.size() && variables.level(var + 1) == variables.level(var)) continue;
    prefix.insert(prefix.end(), guarded.begin(), guarded.end());
    guarded.clear();
  }
  for (const auto& [lits, _] : clauses) {
    for (Lit lit : lits) rows.push_back(variables.decode(lit));
    rows.push_back(0);
  }
  Settings two_sided;
  for (size_t index = 0; index < finders().size(); ++index) {
    if (finders()[index].ambiguity != Ambiguity::kOneSided) two_sided.finders.push_back(index);
  }
  return recover(prefix, rows, two_sided).owners;
}

}  // namespace

Ints unguard(IntSpan prefix, IntSpan clauses, IntSpan kept, Rules& rules, uint64_t budget) {
  Formula formula(prefix, clauses, kept, rules, budget);
  if (!formula.spend(0)) return formula.rows();
  std::vector<Lits> guards = find_guards(formula);
  const std::map<Lits, Id> bare = guards.empty() ? std::map<Lits, Id>() : strip(formula, guards);
  if (bare.empty()) return formula.rows();

  const Ints owners = find_gates(bare, formula.variables, guards);
  assert(owners.size() == bare.size());
  std::map<Var, std::vector<std::pair<Lits, Id>>> gates;
  const int32_t* owner = owners.data();
  for (const auto& clause : bare) {
    if (*owner != 0) gates[formula.variables.find(*owner)].push_back(clause);
    ++owner;
  }
  for (const auto& [var, gate] : gates) {
    const auto only_own_guard_went = [&, &guard = guards[var]](const std::pair<Lits, Id>& clause) {
      Lits whole;
      std::merge(clause.first.begin(), clause.first.end(), guard.begin(), guard.end(),
                 std::back_inserter(whole));
      return whole == formula[clause.second];
    };
    if (!std::all_of(gate.begin(), gate.end(), only_own_guard_went)) continue;
    for (const auto& [lits, id] : gate) {
      assert(!guards[var].empty() && lits.size() < formula[id].size());
      rules.follow_gate(var, lits);
      formula.remove(id);
      formula.add(lits);
    }
  }
  return formula.rows();
}

}  // namespace dualcnf::preprocess
