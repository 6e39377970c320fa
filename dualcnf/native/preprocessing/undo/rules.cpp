#include "preprocessing/undo/rules.hpp"

#include "core/interrupts.hpp"

namespace dualcnf {

void Rules::repair(Lit witness, Span<Lit> clause) {
  Table<Lit>& rows = repairs_[prefix_[var_of(witness)] > 0];
  rows.push(1);
  rows.push(witness);
  for (Lit lit : clause) {
    if (var_of(lit) != var_of(witness)) rows.push(lit);
  }
  rows.end_row();
}

void Rules::reduction(Span<Lit> clause) {
  size_t kept = clause.size();
  while (kept > 0 && prefix_[var_of(clause[kept - 1])] < 0) --kept;
  assert(kept < clause.size());
  Table<Lit>& rows = repairs_[false];
  rows.push(clause.size() - kept);
  for (size_t i = kept; i < clause.size(); ++i) rows.push(negated(clause[i]));
  rows.push_row({clause.begin(), kept});
}

void Rules::follow_gate(Var var, Span<Lit> clause) {
  assert(prefix_[var] > 0);
  gates_.push(make_lit(var, !std::count(clause.begin(), clause.end(), make_lit(var))));
  for (Lit lit : clause) {
    if (var_of(lit) != var) gates_.push(lit);
  }
  gates_.end_row();
}

// Only a clause with the variable positive makes it true.
void Rules::show_gates(Adapter& adapter) const {
  Array<Edge> functions(prefix_.size(), kNone);
  for (uint32_t row = 0; row < gates_.size(); ++row) {
    const Span<Lit> lits = gates_[row];
    Edge needed = !is_negative(lits[0]), &function = functions[var_of(lits[0])];
    for (size_t i = 1; i < lits.size(); ++i)
      needed = adapter.gates.both(needed, adapter.after(negated(lits[i])));
    function = function == kNone ? needed : adapter.gates.either(function, needed);
  }
  for (Var var = 0; var < functions.size(); ++var) {
    if (functions[var] != kNone) adapter.show(var, functions[var]);
  }
}

// The last change is undone first, so an earlier rule has the last word.
Strategy Rules::adapter(bool value) const {
  Adapter adapter(prefix_);
  const Variables& variables = adapter.variables;
  if (!value) show_gates(adapter);
  const auto untouched = [&](Var var) {
    const bool wins = variables.universal(var) != value;
    return wins ? adapter.after(make_lit(var)) : Adapter::before(make_lit(var));
  };
  Array<Edge> current(variables.size());
  for (Var var = 0; var < current.size(); ++var) current[var] = untouched(var);
  InterruptPoll poll;
  for (uint32_t row = repairs_[value].size(); row-- > 0; poll.tick()) {
    const Span<Lit> lits = repairs_[value][row], witnesses(&lits[1], lits[0]);
    Edge needed = Gates::kTrue;
    for (const Lit* lit = witnesses.end(); lit != lits.end(); ++lit) {
      if (variables.level(var_of(*lit)) <= variables.level(var_of(witnesses[0])))
        needed = adapter.gates.both(needed, current[var_of(*lit)] ^ !is_negative(*lit));
    }
    for (Lit witness : witnesses) {
      Edge& function = current[var_of(witness)];
      function = adapter.gates.choose(needed, !is_negative(witness), function);
    }
  }
  for (Var var = 0; var < current.size(); ++var) {
    if (current[var] != untouched(var)) adapter.play(var, current[var]);
  }
  return adapter.finish();
}

}  // namespace dualcnf
