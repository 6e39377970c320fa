/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Loads a DCNF for the dual search.
 *
 * DepQBF's techniques that reason from the clauses alone are switched off. What is left derives
 * clauses from the clauses, and cubes from the seeds and from covers of the residual. */

enum { SMALL_RESIDUAL = 100 }; /* clauses, other than units */

__thread int dual_active;
__thread char* dual_true;
/* A list of their own, which no reduction of the database visits. */
__thread ConstraintList dual_seeds;

static __thread Dcnf dual;          /* a copy, with variables and cubes of its own */
static __thread Ints dual_residual; /* over twins */
static __thread size_t dual_residual_clauses;
static __thread int dual_complete; /* whether the cubes tell of every solution */

static Var* dual_var(QDPLL* qdpll, int literal) { return qdpll->pcnf.vars + abs(literal); }
static int dual_is_assigned(int id) { return dual_true[id] | dual_true[-id]; }

/* Zeroed cells that a negative literal can index too. */
static void* dual_by_literal(size_t size) {
  return (char*)allocate(0, 2 * (size_t)dual.count + 1, size) + dual.count * size;
}

static void dual_fail(void) {
  fputs("dual-depqbf: not a valid DCNF: its cubes do not match its definitions\n", stderr);
  exit(2);
}

/* A defined variable may stand just after its inputs, where it blocks fewer reductions. */
static void dual_relocate(void) {
  for (size_t i = 0; i < dual.defined.size; ++i) {
    int level = dual.variables[1].level;
    for (size_t at = 0; at < dual.definitions[i].size; ++at) {
      const int input = abs(dual.definitions[i].at[at]);
      if (input != dual.defined.at[i] && dual.variables[input].level > level) {
        level = dual.variables[input].level;
      }
    }
    dual.variables[dual.defined.at[i]].level = level + level % 2;
  }
}

/* Cubes that stand for the residual let the universal player propagate from the output. */
static void dual_seed_residual(size_t clauses) {
  Ints closing = {0};
  dual.variables = allocate(dual.variables, dual.count + clauses + 1, sizeof(DcnfVariable));
  for (size_t at = 0; at < dual_residual.size; ++at) {
    if (dual_residual.at[at] && !dual_residual.at[at + 1]) {
      ints_push(&closing, dual_residual.at[at++]);
      continue;
    }
    DcnfVariable* helper = &dual.variables[++dual.count];
    *helper = (DcnfVariable){.level = 1, .in_cube = 1};
    ints_push(&closing, -dual.count);
    for (int literal; (literal = dual_residual.at[at]); ++at) {
      const int level = dual.variables[abs(literal)].level | 1;
      if (level > helper->level) helper->level = level;
      ints_push(&dual.cubes, dual.count);
      ints_push(&dual.cubes, literal);
      ints_push(&dual.cubes, 0);
    }
  }
  for (size_t i = 0; i < closing.size; ++i) ints_push(&dual.cubes, closing.at[i]);
  ints_push(&dual.cubes, 0);
  free(closing.at);
}

static int dual_by_level(const void* a, const void* b) {
  const int x = abs(*(const int*)a), y = abs(*(const int*)b);
  const int difference = dual.variables[x].level - dual.variables[y].level;
  return difference ? difference : x - y;
}

static void dual_declare(QDPLL* qdpll) {
  Ints order = {0};
  for (int id = 1; id <= dual.count; ++id) ints_push(&order, id);
  if (dual.count) qsort(order.at, order.size, sizeof(int), dual_by_level);
  qdpll_adjust_vars(qdpll, dual.count + 1);
  for (size_t i = 0; i < order.size;) {
    const int universal = dual.variables[order.at[i]].level % 2;
    qdpll_new_scope(qdpll, universal ? QDPLL_QTYPE_FORALL : QDPLL_QTYPE_EXISTS);
    for (; i < order.size && dual.variables[order.at[i]].level % 2 == universal; ++i) {
      qdpll_add(qdpll, order.at[i]);
    }
    qdpll_add(qdpll, 0);
  }
  free(order.at);
}

static void dual_add_cubes(QDPLL* qdpll) {
  for (size_t start = 0, end = 0; start < dual.cubes.size; start = ++end) {
    while (dual.cubes.at[end]) ++end;
    Constraint* cube = create_constraint(qdpll, end - start, 1);
    memcpy(cube->lits, dual.cubes.at + start, (end - start) * sizeof(int));
    qsort(cube->lits, cube->num_lits, sizeof(int), dual_by_level);
    top_level_reduce_constraint_simple(qdpll, cube, QDPLL_QTYPE_FORALL);
    LINK_LAST(dual_seeds, cube, link);
  }
}

static void dual_configure(QDPLL* qdpll) {
  char settings[][20] = {"--dep-man=simple", "--no-qbce-dynamic", "--no-pure-literals",
                         "--long-dist-res", "--bump-vars-once"};
  for (size_t i = 0; i < sizeof settings / sizeof *settings; ++i) {
    qdpll_configure(qdpll, settings[i]);
  }
  /* What is learned is long, so less of it is kept, unless a flag says otherwise. */
  if (!qdpll->options.lclauses_init_size) qdpll->options.lclauses_init_size = 2000;
  if (!qdpll->options.lcubes_init_size) qdpll->options.lcubes_init_size = 1500;
  if (qdpll->options.lcubes_resize_value == LCUBES_RESIZE_VAL)
    qdpll->options.lcubes_resize_value = 200;
  dual_active = 1;
}

/* A second search seeds a residual of any size. It does not fold, so as to differ from the first.
 */
static void dual_load(QDPLL* qdpll, const Dcnf* dcnf, int second) {
  dual_configure(qdpll);
  dual = *dcnf;
  dual.variables = allocate(0, dual.count + 1, sizeof(DcnfVariable));
  memcpy(dual.variables, dcnf->variables, (dual.count + 1) * sizeof(DcnfVariable));
  if (flags.no_fold || dual.merged || second) {
    dual.cubes = (Ints){0};
    ints_append(&dual.cubes, &dcnf->cubes);
  } else {
    fold(&dual);
  }
  size_t wide = 0;
  for (size_t start = 0, end = 0; start < dual.residual.size; start = ++end) {
    for (; dual.residual.at[end]; ++end) {
      ints_push(&dual_residual, dcnf_over_twins(&dual, dual.residual.at[end]));
    }
    ints_push(&dual_residual, 0);
    ++dual_residual_clauses;
    wide += end - start != 1;
  }
  dual_complete = dual.merged || second || (!flags.no_seeding && wide <= SMALL_RESIDUAL);
  if (dual_complete && !dual.merged) dual_seed_residual(wide);
  dual_relocate();
  dual_declare(qdpll);
  for (size_t i = 0; i <= dual.defined.size; ++i) {
    const Ints* rows = i < dual.defined.size ? &dual.definitions[i] : &dual.residual;
    for (size_t at = 0; at < rows->size; ++at) qdpll_add(qdpll, rows->at[at]);
  }
  dual_add_cubes(qdpll);
}
