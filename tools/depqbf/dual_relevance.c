/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Don't cares (Goultiaeva's thesis, chapter 3), found on demand.
 *
 * A literal is wanted if making it true could still help the output: it is in an unsatisfied
 * residual clause, or in an unsatisfied clause of a gate whose opposite value is set or wanted.
 * This only steers decisions, so a wrong guess costs time and never the answer. */

enum { RELEVANCE_BUDGET = 24 }; /* gates on the way up, after which a literal counts as wanted */

typedef struct {
  size_t first, count; /* its occurrences */
  size_t cursor;       /* the one that last showed it wanted */
  unsigned depth, era; /* of the decision level at which it was found unwanted */
} Want;

typedef struct {
  const int* row;
  int head; /* the literal that the row defines, or 0 */
} Occurrence;

static __thread Want* wants; /* by literal */
static __thread Occurrence* want_occurrences;
static __thread unsigned* want_eras; /* by decision level: how often it was undone */

/* Counts, and lists too once there is room. A gate's own clauses do not make it wanted. */
static void relevance_index(void) {
  for (size_t i = 0; i <= dual.defined.size; ++i) {
    const int gate = i < dual.defined.size;
    const Ints* rows = gate ? &dual.definitions[i] : &dual.residual;
    for (size_t at = 0; at < rows->size; ++at) {
      const Occurrence here = {rows->at + at, gate ? rows->at[at] : 0};
      for (at += gate; rows->at[at]; ++at) {
        Want* want = &wants[rows->at[at]];
        if (want_occurrences) want_occurrences[want->first + want->count] = here;
        ++want->count;
      }
    }
  }
}

static void relevance_start(void) {
  wants = dual_by_literal(sizeof(Want));
  want_eras = allocate(0, dual.count + 1, sizeof(unsigned));
  relevance_index();
  size_t total = 0;
  for (int literal = -dual.count; literal <= dual.count; ++literal) {
    const size_t count = wants[literal].count;
    wants[literal] = (Want){.first = total, .era = UINT_MAX};
    total += count;
  }
  want_occurrences = allocate(0, total, sizeof(Occurrence));
  relevance_index();
}

static void relevance_undo_level(unsigned depth) { ++want_eras[depth]; }

static int relevance_search(int literal, unsigned depth, int budget) {
  Want* want = &wants[literal];
  if (want_eras[want->depth] == want->era) return 0;
  if (!budget) return 1;
  for (size_t left = want->count; left; --left) {
    const Occurrence* here = &want_occurrences[want->first + want->cursor];
    const int* other = here->row;
    while (*other && !dual_true[*other]) ++other;
    if (!*other && (!here->head || dual_true[-here->head] ||
                    relevance_search(-here->head, depth, budget - 1))) {
      return 1;
    }
    if (++want->cursor == want->count) want->cursor = 0;
  }
  want->depth = depth;
  want->era = want_eras[depth];
  return 0;
}

/* For an open literal of the clauses. */
static int relevance_wanted(QDPLL* qdpll, int literal) {
  return relevance_search(literal, qdpll->state.decision_level, RELEVANCE_BUDGET);
}
