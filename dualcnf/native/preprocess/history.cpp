// Repairs concern only the existential player, and reductions and gates only the universal one.
#include "preprocess/history.hpp"

#include "core/pulse.hpp"

namespace dualcnf {

void History::repair(Lit witness, Span<Lit> others) {
  assert(prefix_[var_of(witness)] > 0);
  repairs_.push(witness);
  for (Lit lit : others) {
    if (lit != witness) repairs_.push(lit);
  }
  repairs_.end_row();
}

void History::reduction(Span<Lit> clause) {
  assert(!clause.empty() && prefix_[var_of(clause[clause.size() - 1])] < 0);
  reductions_.push_row(clause);
}

void History::follow_gate(Var var, Span<Lit> clause) {
  assert(prefix_[var] > 0);
  gates_.push(make_lit(var, !std::count(clause.begin(), clause.end(), make_lit(var))));
  for (Lit lit : clause) {
    if (var_of(lit) != var) gates_.push(lit);
  }
  gates_.end_row();
}

// Puts each gate's function in place of its variable. Only a clause with it positive makes it true.
Strategy History::follow_gates(const Strategy& strategy) const {
  const Variables variables(prefix_);
  Functions functions(variables);
  const std::vector<Var> outputs = functions.start(/*value=*/false);
  functions.adopt(strategy);
  for (uint32_t row = 0; row < gates_.size(); ++row) {
    const Span<Lit> lits = gates_[row];
    Edge needed = !is_negative(lits[0]), &function = functions.of[var_of(lits[0])];
    for (size_t i = 1; i < lits.size(); ++i)
      needed = functions.gates.both(needed, Gates::input(var_of(lits[i]), !is_negative(lits[i])));
    function = function == kNone ? needed : functions.gates.either(function, needed);
  }
  return functions.close(outputs);
}

// The last step is undone first, so an earlier one has the last word.
void History::apply(Functions& functions, bool value) const {
  const Variables& variables = functions.variables;
  Pulse pulse;
  if (!value) {
    Ints rows;
    for (uint32_t row = reductions_.size(); row-- > 0;) {
      for (Lit lit : reductions_[row]) rows.push_back(variables.decode(lit));
      rows.push_back(0);
    }
    return functions.restore_trailing_universals(rows);
  }
  for (uint32_t row = repairs_.size(); row-- > 0;) {
    pulse.beat();
    const Lit witness = repairs_[row][0];
    Edge needed = Gates::kTrue;
    for (Lit lit : repairs_[row]) {
      const Var var = var_of(lit);
      if (lit == witness || variables.level(var) > variables.level(var_of(witness))) continue;
      const Edge edge = variables.universal(var) ? Gates::input(var) : functions.of[var];
      needed = functions.gates.both(needed, edge ^ !is_negative(lit));
    }
    Edge& function = functions.of[var_of(witness)];
    function = functions.gates.choose(needed, !is_negative(witness), function);
  }
}

Strategy History::restore_strategy(const Strategy& strategy, bool value) const {
  const Variables variables(prefix_);
  Functions functions(variables);
  const std::vector<Var> outputs = functions.start(value);
  functions.adopt(!value && has_gates() ? follow_gates(strategy) : strategy);
  apply(functions, value);
  return functions.close(outputs);
}

Ints History::restore_moves(IntSpan moves) const {
  const Variables variables(prefix_);
  Var size = 0;
  while (size < variables.size() && variables.level(size) == variables.level(0)) ++size;
  std::vector<Lit> values;
  for (Var var = 0; var < size; ++var) values.push_back(negated(make_lit(var)));
  const auto play = [&](Lit lit) {
    if (var_of(lit) < size) values[var_of(lit)] = lit;
  };
  for (int32_t literal : moves) {
    if (variables.find(literal) != kNone) play(variables.encode(literal));
  }
  // Of the reductions, only a clause of universals binds a move that comes before any existential.
  const bool universal = size > 0 && variables.universal(0);
  for (uint32_t row = universal ? reductions_.size() : 0; row-- > 0;) {
    const Span<Lit> lits = reductions_[row];
    if (std::all_of(lits.begin(), lits.end(),
                    [&](Lit lit) { return variables.universal(var_of(lit)); })) {
      for (Lit lit : lits) play(negated(lit));
    }
  }
  for (uint32_t row = universal ? 0 : repairs_.size(); row-- > 0;) {
    const Span<Lit> lits = repairs_[row];
    const auto holds = [&](Lit lit) { return var_of(lit) < size && values[var_of(lit)] == lit; };
    if (std::none_of(lits.begin(), lits.end(), holds)) play(lits[0]);
  }
  Ints result;
  for (Lit lit : values) result.push_back(variables.decode(lit));
  return result;
}

}  // namespace dualcnf
