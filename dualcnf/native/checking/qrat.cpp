#include "checking/qrat.hpp"

#include <cctype>
#include <charconv>
#include <unordered_map>

#include "core/interrupts.hpp"
#include "core/random.hpp"
#include "core/variables.hpp"
#include "formats/parser.hpp"

namespace dualcnf {
namespace {

class QratChecker {
 public:
  using Clause = std::vector<Lit>;

  QratChecker(IntSpan prefix, IntSpan clauses, bool satisfies)
      : variables_(prefix), satisfies_(satisfies) {
    for (Var var = 0; var < variables_.size(); ++var) add_variable(variables_.level(var));
    for_each_row(clauses, [&](IntSpan row) { add(encode(row)); });
  }

  bool is_done() const { return satisfies_ ? by_hash_.empty() : refuted_; }

  // Why the step is wrong, or null.
  const char* step(char kind, IntSpan row) {
    poll_.tick();
    Clause clause = encode(row);
    const Lit pivot = clause.empty() ? kNone : clause[0];
    const Lit existential = pivot != kNone && !is_universal(level(pivot)) ? pivot : kNone;
    if (kind == 'd') {
      const bool holds = !remove(clause) || !satisfies_ || is_redundant(clause, existential);
      return holds ? nullptr : "the deleted clause is not redundant";
    }
    if (kind == 'u') {
      if (pivot == kNone || !is_universal(level(pivot)))
        return "its first literal is not universal";
      if (!remove(clause)) return "the formula has no such clause";
      clause.erase(std::remove(clause.begin(), clause.end(), pivot), clause.end());
      const auto holds_it = [&](Lit lit) {
        return lit == negated(pivot) || (!is_universal(level(lit)) && level(lit) > level(pivot));
      };
      if (!satisfies_ && std::any_of(clause.begin(), clause.end(), holds_it) &&
          !is_redundant(clause, pivot))
        return "the universal can neither be reduced, nor is it blocked";
    } else if (!satisfies_ && !is_redundant(clause, existential)) {
      return "the clause does not follow, nor is it redundant on its first literal";
    }
    return add(std::move(clause)), nullptr;
  }

 private:
  Level level(Lit lit) const { return levels_[var_of(lit)]; }

  void add_variable(Level at) {
    levels_.push_back(at);
    true_.resize(2 * levels_.size());
    watches_.resize(2 * levels_.size()), places_.resize(2 * levels_.size());
  }

  Clause encode(IntSpan row) {
    Clause clause;
    Level innermost = 0;
    const Var known = levels_.size();
    for (int32_t literal : row) {
      Var var = variables_.find(literal);
      if (var == kNone) var = fresh_.try_emplace(std::abs(literal), levels_.size()).first->second;
      if (var == levels_.size()) add_variable(0);
      clause.push_back(make_lit(var, literal < 0));
      innermost = std::max(innermost, levels_[var]);
    }
    std::fill(levels_.begin() + known, levels_.end(), innermost + is_universal(innermost));
    return clause;
  }

  static uint64_t normalise(Clause& clause) {
    std::sort(clause.begin(), clause.end());
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
    uint64_t hash = 0;
    for (Lit lit : clause) hash = mix(hash + lit + 1);
    return hash;
  }

  // In a refutation, what follows by propagation stays for good, as unit clauses of its own.
  void add(Clause clause) {
    const uint32_t id = clauses_.size();
    by_hash_.emplace(normalise(clause), id);
    for (Lit lit : clause) places_[lit].push_back(id);
    const auto is_open = [&](Lit lit) { return !true_[negated(lit)]; };
    const size_t open = std::partition(clause.begin(), clause.end(), is_open) - clause.begin();
    const size_t before = trail_.size();
    if (open > 1) watches_[clause[0]].push_back(id), watches_[clause[1]].push_back(id);
    if (open == 1) satisfies_ ? units_.push_back(id) : void(assume(clause[0]));
    clauses_.push_back(std::move(clause));
    if (satisfies_) return;
    refuted_ |= open == 0 || conflicts(before);
    for (size_t at = before; at < trail_.size(); ++at) refuted_ |= is_universal(level(trail_[at]));
  }

  bool remove(Clause clause) {
    for (auto [at, end] = by_hash_.equal_range(normalise(clause)); at != end; ++at) {
      Clause& found = clauses_[at->second];
      if (!std::is_permutation(found.begin(), found.end(), clause.begin(), clause.end())) continue;
      found = Clause(), by_hash_.erase(at);
      return true;
    }
    return false;
  }

  // False if its negation is true already.
  bool assume(Lit lit) {
    if (!true_[lit] && !true_[negated(lit)]) true_[lit] = true, trail_.push_back(lit);
    return true_[lit];
  }

  void undo(size_t size) {
    for (; trail_.size() > size; trail_.pop_back()) true_[trail_.back()] = false;
  }

  // Propagates the trail from that place on.
  bool conflicts(size_t next) {
    for (; next < trail_.size(); ++next, poll_.tick()) {
      const Lit falsified = negated(trail_[next]);
      std::vector<uint32_t>& watching = watches_[falsified];
      for (size_t at = watching.size(); at-- > 0;) {
        Clause& clause = clauses_[watching[at]];
        if (!clause.empty()) {
          if (clause[0] == falsified) std::swap(clause[0], clause[1]);
          if (true_[clause[0]]) continue;
          const auto is_open = [&](Lit lit) { return !true_[negated(lit)]; };
          const auto other = std::find_if(clause.begin() + 2, clause.end(), is_open);
          if (other == clause.end() && !assume(clause[0])) return true;
          if (other == clause.end()) continue;
          std::swap(clause[1], *other);
          watches_[clause[1]].push_back(watching[at]);
        }
        watching[at] = watching.back(), watching.pop_back();
      }
    }
    return false;
  }

  // Makes those of its literals false that `counts`. Returns whether that ends in a conflict.
  template <class Counts>
  bool follows(const Clause& clause, Counts counts) {
    const size_t before = trail_.size();
    const auto clashes = [&](Lit lit) { return counts(lit) && !assume(negated(lit)); };
    return std::any_of(clause.begin(), clause.end(), clashes) || conflicts(before);
  }

  bool is_redundant(const Clause& clause, Lit pivot) {
    const size_t root = trail_.size();
    const bool may_resolve = pivot != kNone && !true_[negated(pivot)];  // or a unit is a partner
    const auto is_deleted = [&](uint32_t id) { return clauses_[id].empty(); };
    units_.erase(std::remove_if(units_.begin(), units_.end(), is_deleted), units_.end());
    const auto clashes = [&](uint32_t id) { return !assume(clauses_[id][0]); };
    bool holds = std::any_of(units_.begin(), units_.end(), clashes) || conflicts(root) ||
                 follows(clause, [](Lit) { return true; });
    if (!holds && may_resolve) {
      const size_t shared = trail_.size();
      const auto is_outer = [&](Lit lit) {
        return lit != negated(pivot) && level(lit) <= level(pivot);
      };
      const std::vector<uint32_t>& partners = places_[negated(pivot)];
      holds = std::all_of(partners.begin(), partners.end(), [&](uint32_t id) {
        const Clause partner = clauses_[id];  // propagation reorders the original
        const bool is_implied = partner.empty() || follows(partner, is_outer);
        return undo(shared), is_implied;
      });
    }
    return undo(root), holds;
  }

  const Variables variables_;
  const bool satisfies_;
  std::vector<uint32_t> units_;             // of a satisfaction proof, which may delete them
  std::unordered_map<int32_t, Var> fresh_;  // by number
  std::vector<Level> levels_;               // by variable
  std::vector<Clause> clauses_;             // the first two literals are watched; empty if deleted
  std::unordered_multimap<uint64_t, uint32_t> by_hash_;
  std::vector<std::vector<uint32_t>> watches_, places_;  // by literal; deleted clauses linger
  std::vector<uint8_t> true_;                            // by literal
  std::vector<Lit> trail_;
  bool refuted_ = false;
  InterruptPoll poll_;
};

}  // namespace

std::pair<int64_t, std::string> check_qrat(IntSpan prefix, IntSpan clauses, std::string_view text,
                                           bool satisfies) {
  QratChecker checker(prefix, clauses, satisfies);
  Ints row;
  int64_t line = 1;
  char kind = 'a';
  for (const char *at = text.begin(), *end = text.end(); at != end && !checker.is_done();) {
    const bool is_word =
        std::isalpha(uint8_t(*at)) && at + 1 != end && std::isalpha(uint8_t(at[1]));
    if (*at == 'c' || (is_word && row.empty() && kind == 'a')) {  // Bloqqer remarks on its steps
      at = std::find_if(at, end, [](char c) { return c == '\n' || c == '\r'; });
    } else if (*at == ' ' || *at == '\t' || *at == '\r' || *at == '\n') {
      line += *at == '\n' || (*at == '\r' && (at + 1 == end || at[1] != '\n')), ++at;
    } else if ((*at == 'd' || *at == 'u') && row.empty() && kind == 'a') {
      kind = *at++;
    } else {
      int32_t literal = 0;
      const auto [next, error] = std::from_chars(at, end, literal);
      if (error != std::errc() || literal < -kMaxVariable)
        throw SyntaxError(line, "expected a literal, 'd' or 'u'");
      at = next;
      if (literal) row.push_back(literal);
      if (literal) continue;
      if (const char* cause = checker.step(std::exchange(kind, 'a'), row)) return {line, cause};
      row.clear();
    }
  }
  if (checker.is_done()) return {line, ""};
  return {line, satisfies ? "the proof leaves some clauses" : "the proof ends with no conflict"};
}

}  // namespace dualcnf
