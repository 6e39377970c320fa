/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Decisions: the outermost block that has an open input, and there the most active variable.
 *
 * Only inputs are real moves, so a block is done once they have values. Twins and helpers that are
 * left open occur in no clause, and defined variables in no cube, so neither can stand in the way
 * of what the other player learns. The order within a block, and the values tried, are free. */

static __thread int order_cursor;   /* no input before this one is open */
static __thread Ints order_skipped; /* pairs of a variable and the level that passed it over */

static int order_is_input(int id) {
  const DcnfVariable* variable = &dual.variables[id];
  return !variable->partner &&
         (variable->in_clause || (variable->in_cube && (dual.merged || variable->level % 2 == 0)));
}

/* The patch orders DepQBF's queue by block first. That takes the place of the dependency manager's
 * candidates, under which every twin and helper of a block would have to be decided. */
static int order_is_candidate(QDPLLDepManGeneric* manager, VarID id) {
  return dual.variables[id].partner || order_is_input(id);
}
static void order_ignore(QDPLLDepManGeneric* manager, VarID id) {}

static void order_enqueue(QDPLL* qdpll, Var* var) {
  if (var->priority_pos == QDPLL_INVALID_PQUEUE_POS)
    var_pqueue_insert(qdpll, var->id, var->priority);
}

/* The variable of the clauses that this one stands for. */
static int order_subject(int id) {
  const DcnfVariable* variable = &dual.variables[id];
  return variable->partner && variable->level % 2 ? variable->partner : id;
}

/* Jeroslow and Wang's weights: each player starts by helping or hurting the short clauses. */
static void order_weigh(QDPLL* qdpll) {
  double* weights = dual_by_literal(sizeof(double));
  for (size_t start = 0, end = 0; start < dual.clauses.size; start = ++end) {
    while (dual.clauses.at[end]) ++end;
    const double weight = 1.0 / (1 << (end - start < 30 ? end - start : 30));
    for (; start < end; ++start) weights[dual.clauses.at[start]] += weight;
  }
  for (int id = 1; id <= dual.count; ++id) {
    const double positive = weights[order_subject(id)], negative = weights[-order_subject(id)];
    const double share = (positive + negative) / (positive + negative + 1);
    Var* var = dual_var(qdpll, id);
    var->priority = (order_is_input(id) + share) / 4;
    var->cached_assignment = (positive > negative) != dual.variables[id].level % 2 ? 1 : -1;
  }
  free(weights - dual.count);
}

static void order_start(QDPLL* qdpll) {
  order_cursor = 1;
  if (!flags.no_weights) order_weigh(qdpll);
  qdpll->dm->is_candidate = order_is_candidate;
  qdpll->dm->notify_active = qdpll->dm->notify_inactive = order_ignore;
  for (int id = 1; id <= dual.count; ++id) {
    if (order_is_candidate(0, id)) order_enqueue(qdpll, dual_var(qdpll, id));
  }
}

static void order_undo(int id) {
  if (id < order_cursor && order_is_input(id)) order_cursor = id;
}

static int order_saved(QDPLL* qdpll, int id) {
  return select_decision_assignment(qdpll, dual_var(qdpll, id)) * id;
}

/* The literal to try, or 0 if the variable cannot reach the output. If the output wants only one
 * value, the existential player gives it that one and the universal player the other. */
static int order_choose(QDPLL* qdpll, int id) {
  const int subject = order_subject(id);
  if (flags.no_dont_cares || !dual.variables[subject].in_clause || dual_is_assigned(subject)) {
    return order_saved(qdpll, id);
  }
  const int positive = relevance_wanted(qdpll, subject),
            negative = relevance_wanted(qdpll, -subject);
  if (positive == negative) return positive ? order_saved(qdpll, id) : 0;
  return positive != dual.variables[id].level % 2 ? id : -id;
}

static int order_pick(QDPLL* qdpll) {
  const int depth = (int)qdpll->state.decision_level;
  Ints* skipped = &order_skipped;
  for (; skipped->size && skipped->at[skipped->size - 1] > depth; skipped->size -= 2) {
    order_enqueue(qdpll, dual_var(qdpll, skipped->at[skipped->size - 2]));
  }
  while (order_cursor <= dual.count &&
         (dual_is_assigned(order_cursor) || !order_is_input(order_cursor)))
    ++order_cursor;
  if (order_cursor > dual.count) dual_fail();
  const unsigned block = dual_var(qdpll, order_cursor)->scope->nesting;
  while (qdpll->cnt_var_pqueue) {
    const Var* var = dual_var(qdpll, qdpll->var_pqueue[0]);
    if (var->scope->nesting > block && !dual_is_free) break;
    if (dual_is_free && !QDPLL_VAR_ASSIGNED(var)) {
      const int first = dependencies_first(qdpll, var->id);
      if (first != var->id) return order_saved(qdpll, first);
    }
    var_pqueue_remove_min(qdpll);
    if (QDPLL_VAR_ASSIGNED(var)) continue;
    const int literal =
        dual_is_free || var->scope->nesting == block ? order_choose(qdpll, var->id) : 0;
    if (literal) return literal;
    ints_push(skipped, var->id);
    ints_push(skipped, depth);
  }
  /* Only don't cares are left. They must have a value before an inner block is decided. */
  return order_saved(qdpll, order_cursor);
}
