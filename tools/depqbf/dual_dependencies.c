/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Dependency learning (Peitl, Slivovsky and Szeider, 2017), for decisions alone.
 *
 * While one player does nearly all the losing, the prefix's order only stands in its way. Then any
 * variable may be decided, after those that it was found to depend on. Propagation and reduction
 * keep to the prefix, so what is learned stays sound. But an early decision may be impossible to
 * assert. Then nothing is learned except the outer variable in its way, and it is taken back. */

enum { ONE_SIDED = 200 }; /* losses of one player to each of the other */

__thread int dual_is_free;
__thread unsigned dual_too_early;

static __thread Ints* dependencies; /* by variable */
static __thread uint64_t dependencies_losses[2], dependencies_next_switch;

static void dependencies_start(void) { dependencies = allocate(0, dual.count + 1, sizeof(Ints)); }

/* The open variable itself, or the most active one that it waits for. */
static int dependencies_first(QDPLL* qdpll, int id) {
  const Var* best = 0;
  for (size_t at = 0; at < dependencies[id].size; ++at) {
    const Var* outer = dual_var(qdpll, dependencies[id].at[at]);
    if (!QDPLL_VAR_ASSIGNED(outer) && (!best || outer->priority > best->priority)) best = outer;
  }
  return best ? dependencies_first(qdpll, best->id) : id;
}

/* Analysis has passed the variable by, and DepQBF would now drop it from the constraint. */
static int dependencies_learn(QDPLL* qdpll, Var* var, QDPLLQuantifierType player) {
  if (var->mode != QDPLL_VARMODE_LBRANCH || var->scope->type != player) return 0;
  const Var* obstacle = qpup_check_dependency(qdpll, var, player);
  if (!obstacle) abort();
  ints_push(&dependencies[var->id], obstacle->id);
  dual_too_early = var->decision_level;
  while (qpup_select_next_node(qdpll)) continue;
  return 1;
}

/* At a restart. The two orders take turns, each a quarter longer than all that went before. */
static void dependencies_switch(QDPLL* qdpll) {
  const uint64_t one = dependencies_losses[0], other = dependencies_losses[1];
  /* DepQBF's other ways of learning have no hook for a decision that came too early. */
  if (qdpll->options.traditional_qcdcl || qdpll->options.no_lazy_qpup) return;
  if (one + other < dependencies_next_switch) return;
  dependencies_next_switch = (one + other) * 5 / 4;
  const int was_free = dual_is_free;
  if (!was_free && one < ONE_SIDED * other && other < ONE_SIDED * one) return;
  Ints queued = {0};
  while (qdpll->cnt_var_pqueue) ints_push(&queued, var_pqueue_remove_min(qdpll));
  dual_is_free = !was_free;
  for (size_t at = 0; at < queued.size; ++at) {
    var_pqueue_insert(qdpll, queued.at[at], dual_var(qdpll, queued.at[at])->priority);
  }
  free(queued.at);
}
