// The store, and the rounds. Cheap techniques go first, and a round that changes nothing is the
// last.
#include "preprocessing/clauses/formula.hpp"

namespace dualcnf::preprocess {

Formula::Formula(IntSpan prefix, IntSpan clauses, IntSpan kept, Rules& log, uint64_t budget)
    : variables(prefix),
      rules(log),
      touched(prefix.size(), 1),
      occurrences_(2 * prefix.size()),
      counts_(2 * prefix.size()),
      kept_(prefix.size()),
      steps_left_(budget + 4 * clauses.size()) {
  for (int32_t variable : kept) kept_[variables.find(variable)] = true;
  for_each_row(clauses, [&](IntSpan row) {
    poll_.tick();
    add(variables.encode(row));
  });
}

void Formula::add(Lits lits) {
  const bool proper = sort_clause(lits);
  steps_left_ -= 4 * lits.size();
  if (refuted_ || !proper) return;
  if (!lits.empty() && universal(lits.back())) rules.reduction(lits);
  while (!lits.empty() && universal(lits.back())) lits.pop_back();
  refuted_ = lits.empty();
  if (lits.size() == 1) units.push_back(lits[0]);
  uint64_t bits = 0;
  ++changes;
  for (Lit lit : lits) {
    occurrences_[lit].push_back(size());
    ++counts_[lit];
    touched[var_of(lit)] = changes;
    bits |= uint64_t{1} << var_of(lit) % 64;
  }
  added.push_back(size());
  signatures_.push_back(bits);
  clauses_.push_back(std::move(lits));
}

void Formula::remove(Id id) {
  assert(alive(id));
  ++changes;
  for (Lit lit : clauses_[id]) {
    assert(counts_[lit] > 0);
    --counts_[lit];
    touched[var_of(lit)] = changes;
  }
  clauses_[id] = Lits();
}

void Formula::strengthen(Id id, Lit dropped) {
  Lits lits = clauses_[id];
  assert(std::binary_search(lits.begin(), lits.end(), dropped));
  lits.erase(std::find(lits.begin(), lits.end(), dropped));
  remove(id);
  add(std::move(lits));
}

const std::vector<Id>& Formula::occurrences(Lit lit) {
  std::vector<Id>& ids = occurrences_[lit];
  if (ids.size() != counts_[lit]) {
    steps_left_ -= ids.size() / 4;
    ids.erase(std::remove_if(ids.begin(), ids.end(), [&](Id id) { return !alive(id); }), ids.end());
  }
  assert(ids.size() == counts_[lit]);
  return ids;
}

Ints Formula::rows() const {
  Ints rows;
  if (refuted_) return {0};
  for (Lit lit : fixed) rows.insert(rows.end(), {variables.decode(lit), 0});
  for (const Lits& lits : clauses_) {
    for (Lit lit : lits) rows.push_back(variables.decode(lit));
    if (!lits.empty()) rows.push_back(0);
  }
  return rows;
}

Ints preprocess(IntSpan prefix, IntSpan clauses, IntSpan kept, Rules& rules, uint64_t budget,
                const std::set<std::string>& techniques, size_t most_extra) {
  const auto uses = [&](const char* name) { return techniques.count(name) > 0; };
  Formula formula(prefix, clauses, kept, rules, budget);
  uint64_t since = 0;
  size_t extra = 0, looks = 2;  // rounds of the dear techniques
  while (formula.spend(prefix.size())) {
    const uint64_t start = formula.changes;
    if (uses("propagate")) propagate(formula);
    if (uses("substitute")) substitute(formula);
    if (uses("subsume")) subsume(formula);
    if (uses("hidden")) unblock(formula, since, uses("blocked"));
    if (uses("blocked_literals")) unblock_literals(formula);
    if (uses("eliminate")) eliminate(formula, since, extra);
    since = start;
    // A round that changes little is nearly the last, and what costs more gets its turn.
    if (formula.changes - start > formula.size() / 100) continue;
    if (looks > 0) {
      --looks;
      if (uses("propagate")) propagate(formula);
      if (uses("cycles")) close_cycles(formula);
      if (uses("probe")) formula.within(budget / 10, probe);
      if (uses("propagate")) propagate(formula);
      if (uses("vivify")) formula.within(budget / 10, vivify);
    }
    if (extra < most_extra) {
      extra = 2 * extra + 1;
      since = 0;
    } else if (formula.changes == start) {
      break;
    }
  }
  return formula.rows();
}

}  // namespace dualcnf::preprocess
