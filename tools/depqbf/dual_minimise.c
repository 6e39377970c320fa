/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Recursive minimisation of what is learned (Sörensson and Biere), for clauses and cubes alike.
 *
 * A literal of the learning player goes if resolving it away adds nothing. Each opponent's literal
 * in its reason must be there already, and not in both polarities if it is outside the pivot, or be
 * far enough in to be reduced. So each step is one of long-distance Q-resolution. A literal whose
 * value follows from no decision is a constant of the formula, and may be resolved away freely. */

enum { MINIMISE_DEEPEST = 200, IMPLIED = 1, NEEDED = 2 };

static __thread struct {
  char* present;  /* by literal */
  char* verdicts; /* by variable */
  char* levels;   /* by decision level: whether the player has a literal there */
  Ints judged;
  unsigned innermost; /* the block of the player's last literal */
} minimise;

static void minimise_start(void) {
  minimise.present = dual_by_literal(1);
  minimise.verdicts = allocate(0, dual.count + 1, 1);
  minimise.levels = allocate(0, dual.count + 1, 1);
}

static int minimise_implied(QDPLL* qdpll, const Var* pivot, int recursion);

static int minimise_harmless(QDPLL* qdpll, int literal, const Var* pivot, int recursion) {
  const Var* var = dual_var(qdpll, literal);
  if (var == pivot) return 1;
  if (var->scope->type == pivot->scope->type) {
    return minimise.present[literal] || minimise_implied(qdpll, var, recursion + 1);
  }
  const unsigned block = var->scope->nesting;
  const int inside = block > pivot->scope->nesting;
  if (block > minimise.innermost) return inside;
  return minimise.present[literal] && (inside || !minimise.present[-literal]);
}

static int minimise_implied(QDPLL* qdpll, const Var* pivot, int recursion) {
  if (pivot->decision_level == 0) return 1;
  if (minimise.verdicts[pivot->id]) return minimise.verdicts[pivot->id] == IMPLIED;
  const Constraint* reason = pivot->antecedent;
  if (!reason || recursion > MINIMISE_DEEPEST || !minimise.levels[pivot->decision_level]) return 0;
  unsigned at = 0;
  while (at < reason->num_lits && minimise_harmless(qdpll, reason->lits[at], pivot, recursion))
    ++at;
  minimise.verdicts[pivot->id] = at == reason->num_lits ? IMPLIED : NEEDED;
  ints_push(&minimise.judged, pivot->id);
  return at == reason->num_lits;
}

static void minimise_mark(QDPLL* qdpll, const LitIDStack* row, QDPLLQuantifierType player,
                          char mark) {
  for (const LitID* literal = row->start; literal < row->top; ++literal) {
    const Var* var = dual_var(qdpll, *literal);
    minimise.present[*literal] = mark;
    if (var->scope->type != player) continue;
    minimise.levels[var->decision_level] = mark;
    minimise.innermost = var->scope->nesting;
  }
}

/* The row is sorted from the outside in, and has yet to be reduced. */
static void minimise_row(QDPLL* qdpll, LitIDStack* row, QDPLLQuantifierType player) {
  minimise_mark(qdpll, row, player, 1);
  LitID* kept = row->start;
  for (LitID* literal = row->start; literal < row->top; ++literal) {
    const Var* var = dual_var(qdpll, *literal);
    if (var->scope->type == player && var != qdpll->qpup_uip && minimise_implied(qdpll, var, 0))
      continue;
    const LitID dropped = *kept; /* a swap, so that all can be unmarked */
    *kept++ = *literal;
    *literal = dropped;
  }
  minimise_mark(qdpll, row, player, 0);
  row->top = kept;
  while (minimise.judged.size) minimise.verdicts[minimise.judged.at[--minimise.judged.size]] = 0;
}
