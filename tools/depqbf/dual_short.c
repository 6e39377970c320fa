/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Propagates the given clauses and seeds of two or three literals, which are most of a circuit.
 *
 * Each is copied under every one of its literals, so a visit reads neither DepQBF's constraint nor
 * its variables, which are large. The rule is DepQBF's own. A cube is kept negated, so that either
 * kind is a disjunction that its player must satisfy: with no true literal, it is lost if none of
 * the player's is open, and unit if one is and every other open literal stands inside that one. */

typedef struct {
  int outer, inner; /* the other literals; `outer` is 0 if there is only one */
  Constraint* constraint;
} Short;

static __thread struct {
  Short* rows;
  size_t* ends;  /* by 2 * literal + whether it is for cubes: where that list of rows ends */
  int* levels;   /* by literal; odd for universals */
  char* implied; /* by variable: whether its reason is one of these */
} shorts;

static int short_takes(const Constraint* constraint) {
  return !flags.no_short && !constraint->learnt &&
         (constraint->num_lits == 2 || constraint->num_lits == 3);
}

/* Counts, or fills once there is room. Either moves each list's end along. */
static void short_index(const ConstraintList* list) {
  for (Constraint* constraint = list->first; constraint; constraint = constraint->link.next) {
    if (!short_takes(constraint)) continue;
    const int sign = constraint->is_cube ? -1 : 1;
    for (unsigned i = 0; i < constraint->num_lits; ++i) {
      Short row = {.constraint = constraint};
      for (unsigned j = 0; j < constraint->num_lits; ++j) {
        if (j != i) row.outer = row.inner, row.inner = sign * constraint->lits[j];
      }
      const size_t at = shorts.ends[2L * sign * constraint->lits[i] + constraint->is_cube]++;
      if (shorts.rows) shorts.rows[at] = row;
    }
  }
}

static void short_start(QDPLL* qdpll) {
  shorts.levels = dual_by_literal(sizeof(int));
  for (int id = 1; id <= dual.count; ++id)
    shorts.levels[id] = shorts.levels[-id] = dual.variables[id].level;
  shorts.implied = allocate(0, dual.count + 1, 1);
  const long last = 2L * dual.count + 1;
  shorts.ends = (size_t*)allocate(0, 2 * last + 1, sizeof(size_t)) + last;
  short_index(&qdpll->pcnf.clauses);
  short_index(&dual_seeds);
  size_t total = 0;
  for (long list = -last; list <= last; ++list) {
    total += shorts.ends[list];
    shorts.ends[list] = total - shorts.ends[list];
  }
  shorts.rows = allocate(0, total, sizeof(Short));
  short_index(&qdpll->pcnf.clauses);
  short_index(&dual_seeds);
}

/* DepQBF would visit the reason to allow its deletion, which these never undergo. */
static void short_undo(Var* var) {
  if (shorts.implied[var->id]) var->antecedent = 0;
  shorts.implied[var->id] = 0;
}

/* Returns the constraint that the player has lost, if any. The player is 1 for cubes. */
static Constraint* short_propagate(QDPLL* qdpll, int falsified, int player) {
  const size_t* end = &shorts.ends[2L * falsified + player];
  const char* const is_true = dual_true;
  for (const Short *row = shorts.rows + end[-1], *stop = shorts.rows + *end; row < stop; ++row) {
    if (is_true[row->outer] | is_true[row->inner]) continue;
    const int outer = is_true[-row->outer] ? 0 : row->outer;
    int unit = row->inner;
    if (is_true[-unit] || shorts.levels[unit] % 2 != player) {
      unit = outer;
      if (!unit || shorts.levels[unit] % 2 != player) return row->constraint;
    } else if (outer) {
      continue;
    }
    Var* var = dual_var(qdpll, unit);
    shorts.implied[abs(unit)] = 1;
    var->antecedent = row->constraint;
    push_assigned_variable(qdpll, var, unit > 0 ? QDPLL_ASSIGNMENT_TRUE : QDPLL_ASSIGNMENT_FALSE,
                           QDPLL_VARMODE_UNIT);
    __builtin_prefetch(&var->pos_notify_lit_watchers);
  }
  return 0;
}
