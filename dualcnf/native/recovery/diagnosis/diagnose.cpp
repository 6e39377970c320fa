// Only open clauses are searched: the residual, and those of I-definitions, which may be the rest
// of a broken gate. A residual clause gets the cause of the first pattern that has it, whole ones
// first.
#include "recovery/diagnosis/diagnose.hpp"

#include "core/interrupts.hpp"
#include "recovery/diagnosis/patterns.hpp"
#include "recovery/normalise.hpp"

namespace dualcnf {
namespace {

class Doctor {
 public:
  Doctor(const DefinedCnf& formula, IntSpan one_sided, IntSpan members)
      : formula_(formula),
        members_(members),
        variables_(formula.prefix),
        has_gate_(variables_.size()) {
    for (size_t i = 0; i < one_sided.size(); ++i)
      has_gate_[variables_.find(formula.outputs[i])] = !one_sided[i];
  }

  Diagnosis run(IntSpan given) {
    // Reduction can turn a gate that stands too early into another, which nobody wrote.
    const bool is_reduced = given.size() != formula_.clauses.size();
    for (int32_t literal : is_reduced ? unreduced(formula_.prefix, given) : Ints()) {
      if (literal) has_gate_[variables_.find(literal)] = false;
    }
    gather(given);
    std::vector<Pattern> broken;
    const auto visit = [&](const Pattern& found) {
      if (found.missing.empty()) return explain(found);
      if (is_news(found)) broken.push_back(found);
    };
    if (near_residual()) find_patterns(open_, variables_.size(), visit);
    std::stable_sort(broken.begin(), broken.end(), [](const Pattern& a, const Pattern& b) {
      return a.missing.size() < b.missing.size();
    });
    for (const Pattern& found : broken) explain(found);
    out_.counts.resize(kCauses);
    for (uint32_t id = 0; id < open_.size(); ++id) {
      int32_t& cause = out_.causes[given_of_[id]];
      if (cause == kCauses) cause = by_shape(open_[id]);
      out_.counts[cause] += cause != kRecovered;
    }
    return std::move(out_);
  }

 private:
  const std::vector<Lit>& encoded(IntSpan clause, std::vector<Lit>& lits) const {
    lits.clear();
    for (int32_t literal : clause) lits.push_back(variables_.encode(literal));
    return lits;
  }

  // Normalisation keeps the order, so a clause is the next normal one, or else was dropped.
  void gather(IntSpan given) {
    const int32_t* next = formula_.clauses.begin();
    int32_t place = 0;
    std::vector<Lit> lits, reduced, normal;
    InterruptPoll poll;
    for_each_row(given, [&](IntSpan clause) {
      poll.tick();
      if (size_t(place) + 16 < formula_.owners.size())
        variables_.prefetch_find(formula_.owners[place + 16]);
      const int32_t* end = std::find(next, formula_.clauses.end(), 0);
      bool same =
          next != formula_.clauses.end() && std::equal(next, end, clause.begin(), clause.end());
      const auto is_open = [&] {
        return formula_.owners[place] == 0 || !has_gate_[variables_.find(formula_.owners[place])];
      };
      bool proper = true;
      if (!same || is_open()) encoded(clause, lits), proper = sort_clause(lits);
      if (!same && proper && next != formula_.clauses.end()) {
        reduced = lits;
        while (!reduced.empty() && variables_.universal(var_of(reduced.back()))) reduced.pop_back();
        encoded({next, size_t(end - next)}, normal), sort_clause(normal);
        same = reduced == normal;
      }
      // One that only reduction makes a repeat may still be part of a gate.
      if (same ? is_open() : proper && !lits.empty() && variables_.universal(var_of(lits.back()))) {
        given_of_.push_back(out_.places.size());
        open_.push_row(lits);
      }
      out_.places.push_back(same ? place : -1);
      const bool residual = same && formula_.owners[place] == 0;
      out_.causes.push_back(!residual                              ? kRecovered
                            : !members_.empty() && members_[place] ? kCardinality
                                                                   : kCauses);
      if (same) next = end + 1, ++place;
    });
    assert(size_t(place) == formula_.owners.size());
  }

  bool unexplained(uint32_t id) const { return out_.causes[given_of_[id]] == kCauses; }
  bool is_news(const Pattern& found) const {
    return std::any_of(found.clauses.begin(), found.clauses.end(),
                       [&](uint32_t id) { return unexplained(id); });
  }
  // Most circuits leave only their outputs, and are spared the search.
  bool near_residual() const {
    for (uint32_t id = 0; id < open_.size(); ++id) {
      if (unexplained(id) && open_[id].size() > 1) return true;
    }
    return false;
  }

  // The innermost existential that has no gate yet, if there is one.
  Var output_of(const Pattern& found) const {
    const auto rank = [&](Var var) {
      return std::tuple(!has_gate_[var] && !variables_.universal(var), var);
    };
    return *std::max_element(found.outputs.begin(), found.outputs.end(),
                             [&](Var a, Var b) { return rank(a) < rank(b); });
  }

  Cause by_pattern(const Pattern& found, Var output) const {
    bool early = false, taken = false;
    for (uint32_t id : found.clauses) {
      early |= variables_.level(var_of(open_[id].end()[-1])) > variables_.level(output);
      taken |= out_.causes[given_of_[id]] == kRecovered;
    }
    const bool spoken_for = has_gate_[output] || variables_.universal(output);
    if (!found.missing.empty()) return early || spoken_for ? kRecovered : kLacksClause;
    if (spoken_for) return has_gate_[output] ? kSecondGate : kUniversalGate;
    return early ? kTooEarly : taken ? kTaken : kCycle;
  }

  void explain(const Pattern& found) {
    if (!is_news(found)) return;
    const Var output = output_of(found);
    const Cause cause = by_pattern(found, output);
    if (cause == kRecovered) return;
    Ints& rows = out_.misses;
    rows.insert(rows.end(),
                {cause, found.kind, variables_.number(output), int32_t(found.clauses.size())});
    for (uint32_t id : found.clauses) {
      rows.push_back(given_of_[id] + 1);
      if (unexplained(id)) out_.causes[given_of_[id]] = cause;
    }
    for (Lit lit : found.missing) rows.push_back(variables_.decode(lit));
    rows.push_back(0);
  }

  static Cause by_shape(Span<Lit> clause) {
    if (clause.size() != 2) return clause.size() == 1 ? kUnit : kConstraint;
    return is_negative(clause[0]) && is_negative(clause[1]) ? kExclusion : kImplication;
  }

  const DefinedCnf& formula_;
  const IntSpan members_;  // by clause, or empty: a cardinality constraint has it
  const Variables variables_;
  std::vector<bool> has_gate_;  // by variable: a definition with both sides
  Table<Lit> open_;             // sorted, so the innermost literal is the last
  Array<uint32_t> given_of_;    // by open clause: its place among the given ones
  Diagnosis out_;               // kCauses marks a residual clause that has no cause yet
};

}  // namespace

Diagnosis diagnose(const DefinedCnf& formula, IntSpan one_sided, IntSpan members, IntSpan given) {
  return Doctor(formula, one_sided, members).run(given);
}

}  // namespace dualcnf
