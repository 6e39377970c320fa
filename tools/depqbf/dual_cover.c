/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Solutions: true literals that satisfy the residual, with twins in place of defined variables.
 *
 * The seeds make the universal player lose if a twin breaks its definition, and otherwise the twins
 * show that the residual holds; so any such set is a winning cube. Each satisfied clause is listed
 * under one true literal, its witness, and only the lists that backtracking undoes are looked at
 * again. */

typedef struct {
  const int* row;
  int next; /* in its list, or 0 */
} Covered;

static __thread Covered* covered;    /* by clause, from 1 */
static __thread int* cover_first;    /* by literal, the first clause of its list */
static __thread Ints cover_orphans;  /* lists whose witness is gone */
static __thread unsigned cover_free; /* the existentials of blocks beyond this one get reduced */

static void cover_start(QDPLL* qdpll) {
  covered = allocate(0, dual_residual_clauses + 1, sizeof(Covered));
  cover_first = dual_by_literal(sizeof(int));
  for (size_t at = 0, clause = 1; at < dual_residual.size; ++at, ++clause) {
    covered[clause].row = dual_residual.at + at;
    ints_push(&cover_orphans, clause);
    while (dual_residual.at[at]) ++at;
  }
  for (int id = 1; id <= dual.count; ++id) {
    const Var* var = dual_var(qdpll, id);
    if (QDPLL_VAR_FORALL(var) && order_is_input(id)) cover_free = var->scope->nesting;
  }
}

static void cover_undo(int literal) {
  if (cover_first[literal]) ints_push(&cover_orphans, cover_first[literal]);
  cover_first[literal] = 0;
}

/* Free are literals that are true for good, bound to be reduced, or in the cube anyway. Then come
 * other existentials, then universals; among those, the earlier on the trail the better. */
enum { FOR_GOOD, REDUCED, TAKEN };
static uint64_t cover_price(const Var* var) {
  if (var->decision_level == 0) return FOR_GOOD;
  if (QDPLL_VAR_EXISTS(var) && var->scope->nesting > cover_free) return REDUCED;
  if (LEARN_VAR_MARKED(var)) return TAKEN;
  return (uint64_t)(1 + QDPLL_VAR_FORALL(var)) << 32 | var->trail_pos;
}

/* Hands a list's clauses to literals below that price, up to the first that has none. That one
 * stays in front, so the next attempt is likely to fail at once. */
static int cover_move(QDPLL* qdpll, int* list, uint64_t below) {
  for (int clause; (clause = *list);) {
    int best = 0;
    uint64_t lowest = below;
    for (const int* literal = covered[clause].row; *literal && lowest > REDUCED; ++literal) {
      if (!dual_true[*literal]) continue;
      const uint64_t price = cover_price(dual_var(qdpll, *literal));
      if (price < lowest) best = *literal, lowest = price;
    }
    if (!best) return 0;
    *list = covered[clause].next;
    covered[clause].next = cover_first[best];
    cover_first[best] = clause;
  }
  return 1;
}

static int cover_is_complete(QDPLL* qdpll) {
  for (; cover_orphans.size; --cover_orphans.size) {
    if (!cover_move(qdpll, &cover_orphans.at[cover_orphans.size - 1], UINT64_MAX)) return 0;
  }
  return 1;
}

/* The dearest first, so that a clause only moves to a literal that is taken or still to come. */
static void cover_gather(QDPLL* qdpll, LitIDStack* cube) {
  if (!cover_is_complete(qdpll)) dual_fail();
  for (int kind = 2; kind >= 0; --kind) {
    for (const VarID* at = qdpll->assigned_vars_top; at-- > qdpll->assigned_vars;) {
      const int id = *at, literal = dual_true[id] ? id : -id;
      if (!cover_first[literal]) continue;
      Var* var = dual_var(qdpll, id);
      const uint64_t price = cover_price(var);
      if (price == TAKEN || price >> 32 != kind) continue;
      if (kind && cover_move(qdpll, &cover_first[literal], price)) continue;
      cover_by_clauses_collect_lit(qdpll, qdpll->mm, var, literal);
    }
  }
  cover_by_clauses_collect_lits_sorted(qdpll, qdpll->mm, cube);
}
