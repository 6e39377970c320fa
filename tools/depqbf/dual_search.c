/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Solutions and decisions on a DCNF. The patch includes this file after dual_load.c. */

static Var* dual_var(QDPLL* qdpll, int literal) { return qdpll->pcnf.vars + abs(literal); }

static int dual_is_true(QDPLL* qdpll, int literal) {
  return dual_var(qdpll, literal)->assignment ==
         (literal < 0 ? QDPLL_ASSIGNMENT_FALSE : QDPLL_ASSIGNMENT_TRUE);
}

/* For each decision level, how much of the residual is known to be satisfied. */
int dual_residual_satisfied(QDPLL* qdpll) {
  static __thread size_t* satisfied;
  if (dual.merged) return 0;
  if (!satisfied) satisfied = dcnf_allocate(0, dual.count + 2, sizeof *satisfied);
  size_t* start = &satisfied[qdpll->state.decision_level];
  while (*start < dual_residual.size) {
    const int* literal = dual_residual.at + *start;
    while (*literal && !dual_is_true(qdpll, *literal)) ++literal;
    if (!*literal) break;
    while (*literal) ++literal;
    *start = literal + 1 - dual_residual.at;
  }
  start[1] = start[0];
  return *start == dual_residual.size;
}

static void dual_fail(void) {
  fputs("dual-depqbf: not a valid DCNF: its cubes do not match its definitions\n", stderr);
  exit(2);
}

/* Inner existentials are the cheapest in a cube, as they get reduced; then outer universals. */
static int dual_price(const Var* var) {
  if (LEARN_VAR_MARKED(var)) return INT_MIN;
  if (var->decision_level == 0) return INT_MIN + 1;
  return QDPLL_VAR_FORALL(var) ? (int)var->decision_level : -(int)var->scope->nesting;
}

int dual_cover(QDPLL* qdpll, LitIDStack* cube) {
  for (size_t at = 0; at < dual_residual.size; ++at) {
    int best = 0, lowest = INT_MAX;
    for (int literal; (literal = dual_residual.at[at]); ++at) {
      if (lowest == INT_MIN || !dual_is_true(qdpll, literal)) continue;
      const int price = dual_price(dual_var(qdpll, literal));
      if (price < lowest) best = literal, lowest = price;
    }
    if (!best) dual_fail();
    if (lowest != INT_MIN)
      cover_by_clauses_collect_lit(qdpll, qdpll->mm, dual_var(qdpll, best), best);
  }
  cover_by_clauses_collect_lits_sorted(qdpll, qdpll->mm, cube);
  return 0;
}

/* The patch orders DepQBF's queue by block first. That takes the place of the dependency manager's
 * candidates, under which every twin and helper of a block would have to be decided. */
static int dual_always(QDPLLDepManGeneric* manager, VarID id) { return 1; }
static void dual_ignore(QDPLLDepManGeneric* manager, VarID id) {}

static int dual_is_input(int id) {
  const DcnfVariable* variable = &dual.variables[id];
  return !variable->partner &&
         (variable->in_clause || (variable->in_cube && (dual.merged || variable->level % 2 == 0)));
}

static int dual_has_open_input(QDPLL* qdpll, const Scope* scope, Ints* inputs) {
  Ints* block = &inputs[scope->nesting];
  /* The last open input is moved to the end, where the next call looks first. */
  for (size_t i = block->size; i-- > 0;) {
    const int id = block->at[i];
    if (QDPLL_VAR_ASSIGNED(dual_var(qdpll, id))) continue;
    block->at[i] = block->at[block->size - 1];
    block->at[block->size - 1] = id;
    return 1;
  }
  return 0;
}

static Ints* dual_start_deciding(QDPLL* qdpll) {
  Ints* inputs = dcnf_allocate(0, qdpll->pcnf.scopes.last->nesting + 1, sizeof(Ints));
  qdpll->dm->is_candidate = dual_always;
  qdpll->dm->notify_active = qdpll->dm->notify_inactive = dual_ignore;
  for (int id = 1; id <= dual.count; ++id) {
    Var* var = dual_var(qdpll, id);
    if (dual_is_input(id)) ints_push(&inputs[var->scope->nesting], id);
    if (var->priority_pos == QDPLL_INVALID_PQUEUE_POS) var_pqueue_insert(qdpll, id, var->priority);
  }
  return inputs;
}

Var* dual_select(QDPLL* qdpll) {
  static __thread Ints* inputs; /* by block */
  static __thread Ints
      skipped; /* pairs of a variable and the decision level at which it was passed over */
  const int depth = (int)qdpll->state.decision_level;
  if (!inputs) inputs = dual_start_deciding(qdpll);
  for (; skipped.size && skipped.at[skipped.size - 1] > depth; skipped.size -= 2) {
    Var* var = dual_var(qdpll, skipped.at[skipped.size - 2]);
    if (var->priority_pos == QDPLL_INVALID_PQUEUE_POS)
      var_pqueue_insert(qdpll, var->id, var->priority);
  }
  const Scope* exhausted = 0;
  while (qdpll->cnt_var_pqueue) {
    Var* var = dual_var(qdpll, var_pqueue_remove_min(qdpll));
    if (QDPLL_VAR_ASSIGNED(var)) continue;
    if (dual_is_input(var->id)) return var;
    if (dual.variables[var->id].partner && var->scope != exhausted) {
      if (dual_has_open_input(qdpll, var->scope, inputs)) return var;
      exhausted = var->scope;
    }
    ints_push(&skipped, var->id);
    ints_push(&skipped, depth);
  }
  dual_fail();
  return 0;
}
