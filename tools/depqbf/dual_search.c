/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Hands the events of DepQBF's main loop to the dual search's parts, which say why they are sound.
 */

enum { RESTART_UNIT = 500 }; /* conflicts and solutions */

void dual_start(QDPLL* qdpll) {
  dual_true = dual_by_literal(1);
  relevance_start();
  dependencies_start();
  order_start(qdpll);
  cover_start(qdpll);
  minimise_start();
  short_start(qdpll);
}

int dual_is_short(const Constraint* constraint) { return short_takes(constraint); }

Constraint* dual_propagate(QDPLL* qdpll, const Var* var) {
  const int falsified = -var->assignment * (int)var->id;
  Constraint* lost = short_propagate(qdpll, falsified, 0);
  return lost ? lost : short_propagate(qdpll, falsified, 1);
}

void dual_undo(QDPLL* qdpll, Var* var) {
  const int literal = var->assignment * (int)var->id;
  dual_true[literal] = 0;
  if (var->mode == QDPLL_VARMODE_LBRANCH) relevance_undo_level(var->decision_level);
  order_undo(var->id);
  cover_undo(literal);
  short_undo(var);
}

void dual_decide(QDPLL* qdpll) {
  const int literal = order_pick(qdpll);
  const QDPLLAssignment value = literal > 0 ? QDPLL_ASSIGNMENT_TRUE : QDPLL_ASSIGNMENT_FALSE;
  push_assigned_variable(qdpll, dual_var(qdpll, literal), value, QDPLL_VARMODE_LBRANCH);
}

/* Where the cubes are complete, one of them tells of every solution. */
int dual_is_solved(QDPLL* qdpll) { return !dual_complete && cover_is_complete(qdpll); }

void dual_cover(QDPLL* qdpll, LitIDStack* cube) {
  if (!dual_complete) searches_covered();
  cover_gather(qdpll, cube);
}

int dual_is_stuck(QDPLL* qdpll, Var* var, QDPLLQuantifierType player) {
  return dual_is_free && dependencies_learn(qdpll, var, player);
}

/* DepQBF bumps the row's variables, and this those that were resolved away. */
void dual_learn(QDPLL* qdpll, LitIDStack* row, QDPLLQuantifierType player) {
  if (!qdpll->qpup_uip) return;
  ++dependencies_losses[player == QDPLL_QTYPE_FORALL];
  for (Var** pivot = qdpll->qpup_units.start; pivot < qdpll->qpup_units.top; ++pivot) {
    increase_var_activity(qdpll, *pivot, (*pivot)->scope);
  }
  if (!flags.no_minimise) minimise_row(qdpll, row, player);
}

/* 1 1 2 1 1 2 4 ..., from index 1 (Luby, Sinclair and Zuckerman). */
static uint64_t dual_luby(uint64_t index) {
  while (index & (index + 1)) index -= ((uint64_t)1 << (63 - __builtin_clzll(index))) - 1;
  return (index + 1) / 2;
}

/* Returns whether it has backtracked, so that nothing is to be asserted. */
int dual_restart(QDPLL* qdpll, unsigned level) {
  if (dual_too_early) {
    dual_too_early = 0;
    backtrack(qdpll, level);
    return 1;
  }
  const unsigned since = qdpll->state.num_backtracks - qdpll->state.last_backtracks;
  if (level == 1 || since < RESTART_UNIT * dual_luby(qdpll->state.num_restarts + 1)) return 0;
  ++qdpll->state.num_restarts;
  qdpll->state.last_backtracks = qdpll->state.num_backtracks;
  backtrack(qdpll, 1);
  if (!flags.no_dependencies) dependencies_switch(qdpll);
  return 1;
}
