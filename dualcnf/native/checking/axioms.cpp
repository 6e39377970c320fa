// A cube that leaves clauses open costs one SAT call, over the existentials that reduction could
// have dropped from it.
#include "checking/axioms.hpp"

#include "core/interrupts.hpp"

namespace dualcnf {

Axioms::Axioms(const Variables& variables, IntSpan clauses) : variables_(variables) {
  InterruptPoll poll;
  for_each_row(clauses, [&](IntSpan row) {
    poll.tick();
    Clause clause = variables.encode(row);
    if (sort_clause(clause)) clauses_.push_back(std::move(clause));
  });
}

Clause Axioms::reduced(Clause clause) const {
  while (!clause.empty() && variables_.universal(var_of(clause.back()))) clause.pop_back();
  return clause;
}

std::optional<Clause> Axioms::input_clause(const Clause& clause) {
  if (by_reduced_.empty()) {
    for (size_t i = 0; i < clauses_.size(); ++i) by_reduced_.emplace(reduced(clauses_[i]), i);
  }
  const auto found = by_reduced_.find(reduced(clause));
  if (found == by_reduced_.end()) return {};
  return clauses_[found->second];
}

std::optional<Clause> Axioms::initial_cube(const Clause& cube, const NewSat& new_sat) const {
  check_interrupt();
  std::vector<bool> holds(2 * size_t{variables_.size()});
  Var first_free = 0;  // the cube's last universal; existentials after it may be chosen
  for (Lit lit : cube) {
    holds[lit] = true;
    if (variables_.universal(var_of(lit))) first_free = var_of(lit);
  }
  Ints open;  // what is left to satisfy, with variables numbered by position from 1
  for (const Clause& clause : clauses_) {
    if (std::any_of(clause.begin(), clause.end(), [&](Lit lit) { return holds[lit]; })) continue;
    for (Lit lit : clause) {
      const Var var = var_of(lit);
      if (var < first_free || variables_.universal(var) || holds[negated(lit)]) continue;
      open.push_back((is_negative(lit) ? -1 : 1) * int32_t(var + 1));
    }
    open.push_back(0);
  }
  Clause negation;
  for (Lit lit : cube) negation.push_back(negated(lit));
  if (open.empty()) return negation;
  std::vector<bool> asked(variables_.size() + 1);
  for (int32_t literal : open) asked[std::abs(literal)] = true;
  const std::unique_ptr<Sat> sat = new_sat();
  sat->add(open);
  if (sat->solve({}, Sat::kNoLimit) != true) return {};
  for (Var var = 0; var < variables_.size(); ++var) {
    if (asked[var + 1]) negation.push_back(make_lit(var, sat->holds(var + 1)));
  }
  return negation;
}

}  // namespace dualcnf
