// Blocked clause elimination (Biere, Lonsing and Seidl, 2011).
//
// A clause is blocked on an existential literal if each resolvent on it is a tautology over a
// variable no further in. Removing it keeps the value: where its other outer literals are false, a
// strategy can set that literal and break no other clause. The undo record holds just that.
//
// First the clause is extended by hidden literals, which imply one of its own by a binary clause,
// and by covered ones, which every resolvent that is no tautology has. Hidden literals need no
// repair; each covered one gets its own.
#include "preprocessing/clauses/formula.hpp"

namespace dualcnf::preprocess {
namespace {

class Unblocker {
 public:
  Unblocker(Formula& formula, bool blocked)
      : formula_(formula), blocked_(blocked), marks_(2 * size_t{formula.variables.size()}) {}

  void attempt(Id id) {
    assert(formula_.alive(id) && lits_.empty() && repairs_.empty());
    for (Lit lit : formula_[id]) push(lit);
    if (redundant(id)) {
      for (const auto& [witness, size, covered] : repairs_) {
        assert(size <= lits_.size() && marks_[witness]);
        Lits clause(lits_.begin(), lits_.begin() + size);
        if (covered != kNone) clause.push_back(negated(covered));
        formula_.rules.repair(witness, clause);
      }
      formula_.remove(id);
    }
    for (Lit lit : lits_) marks_[lit] = false;
    lits_.clear();
    repairs_.clear();
  }

 private:
  struct Repair {
    Lit witness;  // the literal to make true
    size_t size;  // of the clause at the time
    Lit covered;  // if there is one, the witness is safe to play only where this is true
  };

  void push(Lit lit) {
    if (!marks_[lit]) lits_.push_back(lit);
    marks_[lit] = true;
  }

  bool redundant(Id id) {
    const size_t own = lits_.size();
    formula_.spend(4 * own);
    for (size_t hidden = 0, at = 0; at < own && formula_.spend(1); ++at) {
      for (; hidden < lits_.size() && lits_.size() < kLongestClause; ++hidden) {
        if (add_hidden(lits_[hidden], id)) return true;
      }
      if (blocked_ && add_covered(lits_[at])) return true;
    }
    return false;
  }

  // Returns whether the clause has become a tautology.
  bool add_hidden(Lit lit, Id self) {
    if (formula_.count(lit) > kMostPartners) return false;
    formula_.spend(formula_.count(lit));
    for (Id id : formula_.occurrences(lit)) {
      if (id == self || formula_[id].size() != 2) continue;
      const Lit other = formula_[id][0] ^ formula_[id][1] ^ lit;
      if (marks_[other]) return true;
      push(negated(other));
    }
    return false;
  }

  // Returns whether the clause is blocked on the literal.
  bool add_covered(Lit lit) {
    if (formula_.universal(lit) || formula_.is_kept(lit) ||
        formula_.count(negated(lit)) > kMostPartners)
      return false;
    const auto outer = [&](Lit other) {
      return other != negated(lit) && formula_.level(other) <= formula_.level(lit);
    };
    bool blocked = true;
    for (Id id : formula_.occurrences(negated(lit))) {
      const Lits& partner = formula_[id];
      formula_.spend(1 + partner.size() / 2);
      if (std::any_of(partner.begin(), partner.end(),
                      [&](Lit x) { return marks_[negated(x)] && outer(x); }))
        continue;
      if (partner.size() > kLongestClause) return false;
      if (blocked) common_ = partner;
      blocked = false;
      const auto lost = [&](Lit x) {
        return marks_[x] || !outer(x) || !std::binary_search(partner.begin(), partner.end(), x);
      };
      common_.erase(std::remove_if(common_.begin(), common_.end(), lost), common_.end());
      if (common_.empty()) return false;
    }
    const size_t size = lits_.size();
    if (blocked) repairs_.push_back({lit, size, kNone});
    for (Lit covered : blocked ? Span<Lit>() : Span<Lit>(common_)) {
      if (lits_.size() >= kLongestClause) break;
      repairs_.push_back({lit, size, covered});
      push(covered);
    }
    return blocked;
  }

  Formula& formula_;             // what is simplified
  const bool blocked_;           // or else only hidden tautologies go
  std::vector<uint8_t> marks_;   // by literal: whether `lits_` has it
  Lits lits_;                    // the extended clause, its own literals first
  Lits common_;                  // the outer literals that all partners so far have
  std::vector<Repair> repairs_;  // for the rules, if the clause does go
};

}  // namespace

void unblock(Formula& formula, uint64_t since, bool blocked) {
  Unblocker unblocker(formula, blocked);
  const auto changed = [&](Lit lit) { return formula.touched[var_of(lit)] > since; };
  for (Id id = formula.size(); id-- > 0 && formula.spend(1 + formula[id].size());) {
    if (std::any_of(formula[id].begin(), formula[id].end(), changed)) unblocker.attempt(id);
  }
}

}  // namespace dualcnf::preprocess
