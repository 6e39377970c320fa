// Bounded variable elimination (Eén and Biere, 2005; for QBF, Biere, 2004).
//
// Let the clauses of one literal of an existential have nothing further in. Its player can make it
// true just where one of those needs it, which wins exactly where all resolvents hold. So they may
// replace the variable's clauses, and the undo record holds that rule. If it is the output of a
// gate, only gate and other clauses are resolved, since those resolvents imply the rest. That is
// substitution, and is sound if the gate reads nothing further in (Wimmer and others, 2017).
#include <map>

#include "preprocessing/clauses/formula.hpp"

namespace dualcnf::preprocess {
namespace {

constexpr size_t kMostPairs = 2000;  // of clauses to resolve, for one variable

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

class Eliminator {
 public:
  Eliminator(Formula& formula, size_t extra) : formula_(formula), extra_(extra) {}

  // Eliminates the variable, unless that would add too many clauses.
  void attempt(Var var) {
    const Lit positive = make_lit(var), negative = negated(positive);
    assert(!formula_.universal(positive) && !formula_.is_kept(positive));
    const size_t pairs = size_t{formula_.count(positive)} * formula_.count(negative);
    if (pairs == 0 || pairs > kMostPairs) return;
    level_ = formula_.level(positive);
    const std::vector<Id> sides[] = {formula_.occurrences(positive),
                                     formula_.occurrences(negative)};
    formula_.spend(sides[0].size() + sides[1].size());
    const auto visible = [&](Id id) { return is_visible(id); };
    const bool outer[] = {std::all_of(sides[0].begin(), sides[0].end(), visible),
                          std::all_of(sides[1].begin(), sides[1].end(), visible)};
    std::vector<Id> gate = find_and(positive);
    if (gate.empty()) gate = find_and(negative);
    if (gate.empty()) gate = find_choice(positive);
    if (gate.empty() && !outer[0] && !outer[1]) return;
    const auto in_gate = [&](Id id) { return std::count(gate.begin(), gate.end(), id) > 0; };

    std::vector<Lits> resolvents;
    Lits resolvent;
    const size_t most = sides[0].size() + sides[1].size() + extra_;
    for (Id a : sides[0]) {
      for (Id b : sides[1]) {
        if (!gate.empty() && in_gate(a) == in_gate(b)) continue;
        formula_.spend(formula_[a].size() + formula_[b].size());
        if (!resolve(formula_[a], formula_[b], var, resolvent)) continue;
        if (resolvent.size() > kLongestClause || resolvents.size() == most) return;
        resolvents.push_back(resolvent);
      }
    }
    // The literal is false unless one of its clauses needs it.
    const Lit needed =
        positive ^ (outer[0] == outer[1] ? sides[1].size() < sides[0].size() : outer[1]);
    for (Id id : sides[is_negative(needed)]) {
      if (gate.empty() || in_gate(id)) formula_.rules.repair(needed, formula_[id]);
    }
    formula_.rules.repair(negated(needed), {});
    for (const std::vector<Id>& side : sides) {
      for (Id id : side) formula_.remove(id);
    }
    for (Lits& lits : resolvents) formula_.add(std::move(lits));
  }

 private:
  bool is_visible(Id id) const { return formula_.level(formula_[id].back()) <= level_; }

  // The clauses (lit ∨ ¬a ∨ ¬b …), (¬lit ∨ a), (¬lit ∨ b) …, or none.
  std::vector<Id> find_and(Lit lit) {
    std::vector<std::pair<Lit, Id>> implied;
    for (Id id : formula_.occurrences(negated(lit))) {
      const Lits& lits = formula_[id];
      if (lits.size() == 2 && is_visible(id)) implied.emplace_back(lits[0] ^ lits[1] ^ lit, id);
    }
    std::sort(implied.begin(), implied.end());
    std::vector<Id> gate;
    for (Id base : implied.empty() ? Span<Id>() : Span<Id>(formula_.occurrences(lit))) {
      if (formula_[base].size() > implied.size() + 1) continue;
      formula_.spend(formula_[base].size());
      gate.assign(1, base);
      for (Lit other : formula_[base]) {
        const auto at = std::lower_bound(implied.begin(), implied.end(), std::pair(other, Id{0}));
        if (at != implied.end() && at->first == other) gate.push_back(at->second);
      }
      if (gate.size() == formula_[base].size()) return gate;
    }
    return {};
  }

  // An if-then-else or a XOR: (c ∨ lit ∨ a), (c ∨ ¬lit ∨ ¬a), and such a pair for ¬c too; or none.
  std::vector<Id> find_choice(Lit lit) {
    std::map<Lit, std::pair<Id, Id>> pairs;  // by c
    const auto is_short = [&](Id id) { return formula_[id].size() == 3 && is_visible(id); };
    for (Id a : formula_.occurrences(lit)) {
      if (!is_short(a)) continue;
      formula_.spend(formula_.count(negated(lit)));
      for (Id b : formula_.occurrences(negated(lit))) {
        if (formula_.signature(a) != formula_.signature(b) || !is_short(b)) continue;
        size_t flipped = 0;
        Lit shared = kNone;
        for (size_t i = 0; i < 3; ++i) {
          flipped += formula_[a][i] == negated(formula_[b][i]);
          if (formula_[a][i] == formula_[b][i]) shared = formula_[a][i];
        }
        if (flipped != 2 || shared == kNone) continue;
        if (const auto other = pairs.find(negated(shared)); other != pairs.end())
          return {a, b, other->second.first, other->second.second};
        pairs[shared] = {a, b};
      }
    }
    return {};
  }

  Formula& formula_;
  const size_t extra_;  // clauses that one elimination may add
  Level level_ = 0;     // of the variable at hand
};

}  // namespace

void eliminate(Formula& formula, uint64_t since, size_t extra) {
  std::vector<std::pair<uint64_t, Var>> order;
  for (Var var = 0; var < formula.variables.size(); ++var) {
    const Lit lit = make_lit(var);
    const uint64_t pairs = uint64_t{formula.count(lit)} * formula.count(negated(lit));
    if (pairs > 0 && !formula.universal(lit) && !formula.is_kept(lit) &&
        formula.touched[var] > since)
      order.emplace_back(pairs, var);
  }
  std::sort(order.begin(), order.end());
  Eliminator eliminator(formula, extra);
  for (const auto& [_, var] : order) {
    if (!formula.spend(1)) return;
    eliminator.attempt(var);
    subsume(formula);
  }
}

}  // namespace dualcnf::preprocess
