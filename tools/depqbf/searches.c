/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Runs the searches on a DCNF, and ends the program with the first answer.
 *
 * Each has a solver of its own and they exchange nothing, so each is as sound as it is alone. The
 * stock search has a core to itself where there are two. On one it has up to half of the time. */

enum { PATIENCE = 50 };                 /* covers */
enum { WINDOW = 1000 };                 /* conflicts and solutions, for the mean depth */
static const double LEAST_SHARE = 0.25; /* of the stock search's first */

static struct {
  Dcnf dcnf;
  char** arguments; /* DepQBF's own flags, which hold for every search */
  int qdimacs;      /* whether --qdo is among them */
  size_t bytes;     /* that all solvers hold together */
  int dual_depth;   /* the mean decision level of the dual search's conflicts and solutions */
} searches;

/* --max-space is for all searches together, so a solver's limit is what the others leave. */
void searches_allocating(QDPLLMemMan* memory) {
  static __thread size_t counted, limit;
  turns_poll();
  if (!memory->limit || !searches.arguments) return;
  if (!limit) limit = memory->limit;
  const size_t all =
      __atomic_add_fetch(&searches.bytes, memory->cur_allocated - counted, __ATOMIC_RELAXED);
  counted = memory->cur_allocated;
  const size_t others = (all - counted) >> 20;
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
  turns_finish();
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

static __thread int searches_is_second;

static void searches_seeded(void) {
  QDPLL* qdpll = searches_create();
  searches_is_second = 1;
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

/* Each decision level may double the work that is left, so the deeper search gives way. */
void searches_step(QDPLL* qdpll) {
  static __thread unsigned before, results;
  static __thread double depth;
  const unsigned level = qdpll->state.decision_level;
  turns_poll();
  if (level < before && searches.arguments && !searches_is_second) {
    results += results < WINDOW;
    depth += (before - depth) / results;
    if (dual_active) {
      __atomic_store_n(&searches.dual_depth, (int)depth + 1, __ATOMIC_RELAXED);
    } else {
      const double ratio = __atomic_load_n(&searches.dual_depth, __ATOMIC_RELAXED) / depth;
      const double share = ratio * ratio < LEAST_SHARE ? LEAST_SHARE : ratio * ratio;
      if (ratio > 0) turns_set_share(share < 1 ? 2 * share : 2);
    }
  }
  before = level;
}

void searches_run(FILE* in, const char* name, char** arguments, int qdimacs) {
  const DcnfStatus status = dcnf_read(&searches.dcnf, in);
  if (status == DCNF_PLAIN) return;
  if (status == DCNF_ERROR) {
    fprintf(stderr, "%s:%ld: %s\n", name ? name : "<stdin>", searches.dcnf.line,
            searches.dcnf.error);
    exit(2);
  }
  flags_refuse_unsound(arguments);
  if (answer_lost_clause(&searches.dcnf)) {
    answer_print(0, &searches.dcnf, qdimacs);
    exit(QDPLL_RESULT_UNSAT);
  }
  searches.arguments = arguments;
  searches.qdimacs = qdimacs;
  if (!flags.no_turns) turns_add(searches_stock, 2);
  if (!flags.no_dual) turns_add(searches_dual, 2);
  turns_run(flags.jobs);
}
