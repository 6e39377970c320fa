/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Runs the searches on a DCNF in turns, and ends the program with the first answer.
 *
 * Each has a solver of its own and they exchange nothing, so each is as sound as it is alone. The
 * stock search gets half of the time: what DepQBF solves takes at most about twice as long. */

enum { PATIENCE = 50 }; /* covers */

static struct {
  Dcnf dcnf;
  char** arguments; /* DepQBF's own flags, which hold for every search */
  int qdimacs;      /* whether --qdo is among them */
  size_t bytes;     /* that all solvers hold together */
} searches;

/* --max-space is for all searches together, so a solver's limit is what the others leave. */
void searches_allocating(QDPLLMemMan* memory) {
  static __thread size_t counted, limit;
  turns_poll();
  if (!memory->limit || !searches.arguments) return;
  if (!limit) limit = memory->limit;
  searches.bytes += memory->cur_allocated - counted;
  counted = memory->cur_allocated;
  const size_t others = (searches.bytes - counted) >> 20;
  memory->limit = others < limit ? limit - others : 1;
}

static QDPLL* searches_create(void) {
  QDPLL* qdpll = qdpll_create();
  for (char** flag = searches.arguments; *flag; ++flag) {
    if (**flag == '-') qdpll_configure(qdpll, *flag); /* it turns down those of the program */
  }
  return qdpll;
}

/* A search that reaches a limit ends the others too. */
static void searches_finish(QDPLL* qdpll) {
  const QDPLLResult result = qdpll_sat(qdpll);
  answer_print(qdpll, &searches.dcnf, searches.qdimacs);
  exit(result);
}

static void searches_stock(void) {
  QDPLL* qdpll = searches_create();
  /* DepQBF allows long-distance resolution only under the plain prefix. */
  if (!qdpll->options.depman_simple) qdpll->options.long_dist_res = 0;
  stock_load(qdpll, &searches.dcnf);
  searches_finish(qdpll);
}

static void searches_dual(void) {
  QDPLL* qdpll = searches_create();
  dual_load(qdpll, &searches.dcnf, 0);
  searches_finish(qdpll);
}

static void searches_seeded(void) {
  QDPLL* qdpll = searches_create();
  dual_load(qdpll, &searches.dcnf, 1);
  searches_finish(qdpll);
}

/* Covering a large residual is cheap. But once it is seeded, a learned cube can say that a clause
 * is satisfied without saying how, which is exponentially shorter on some formulas. So a search
 * that keeps covering shares its time with one that has the seeds. */
void searches_covered(void) {
  static int covers;
  if (flags.no_seeding || covers > PATIENCE || ++covers <= PATIENCE) return;
  turns_set_share(1);
  turns_add(searches_seeded, 1);
}

void searches_run(FILE* in, const char* name, char** arguments, int qdimacs) {
  if (!dcnf_read(&searches.dcnf, in, name)) return;
  flags_refuse_unsound(arguments);
  if (answer_lost_clause(&searches.dcnf)) {
    answer_print(0, &searches.dcnf, qdimacs);
    exit(QDPLL_RESULT_UNSAT);
  }
  searches.arguments = arguments;
  searches.qdimacs = qdimacs;
  if (!flags.no_dual) turns_add(searches_dual, 2);
  if (!flags.no_turns) turns_add(searches_stock, 2);
  turns_run();
}
