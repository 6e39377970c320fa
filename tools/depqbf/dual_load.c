/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Loads a DCNF for the dual search.
 *
 * DepQBF's techniques that reason from the clauses alone are switched off. What is left derives
 * clauses from the clauses, and cubes from the seeds and from covers of the residual. */

enum { SMALL_RESIDUAL = 5000 }; /* clauses */

__thread int dual_active;
__thread ConstraintList
    dual_seeds;            /* a list of their own, which no reduction of the database visits */
static __thread Dcnf dual; /* a copy, with variables and cubes of its own */
static __thread Ints dual_residual; /* over twins */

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
  dual.variables = dcnf_allocate(dual.variables, dual.count + clauses + 1, sizeof(DcnfVariable));
  for (size_t at = 0; at < dual_residual.size; ++at) {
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
  const int x = *(const int*)a, y = *(const int*)b;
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
    QDPLL_SORT(qdpll, int, compare_lits_by_user_variable_nesting, cube->lits, cube->num_lits);
    top_level_reduce_constraint_simple(qdpll, cube, QDPLL_QTYPE_FORALL);
    LINK_LAST(dual_seeds, cube, link);
  }
}

static void dual_load(QDPLL* qdpll, const Dcnf* dcnf) {
  dual = *dcnf;
  dual.variables = dcnf_allocate(0, dual.count + 1, sizeof(DcnfVariable));
  memcpy(dual.variables, dcnf->variables, (dual.count + 1) * sizeof(DcnfVariable));
  dual.cubes = (Ints){0};
  ints_append(&dual.cubes, &dcnf->cubes);
  char settings[][20] = {"--dep-man=simple", "--no-qbce-dynamic", "--no-pure-literals",
                         "--long-dist-res"};
  for (size_t i = 0; i < sizeof settings / sizeof *settings; ++i)
    qdpll_configure(qdpll, settings[i]);
  dual_active = 1;

  size_t clauses = 0;
  for (size_t at = 0; at < dual.residual.size; ++at) {
    const int literal = dual.residual.at[at], twin = dual.variables[abs(literal)].partner;
    ints_push(&dual_residual, !twin ? literal : literal < 0 ? -twin : twin);
    clauses += literal == 0;
  }
  if (!dual.merged && clauses <= SMALL_RESIDUAL) dual_seed_residual(clauses);
  dual_relocate();
  dual_declare(qdpll);
  for (size_t i = 0; i <= dual.defined.size; ++i) {
    const Ints* rows = i < dual.defined.size ? &dual.definitions[i] : &dual.residual;
    for (size_t at = 0; at < rows->size; ++at) qdpll_add(qdpll, rows->at[at]);
  }
  dual_add_cubes(qdpll);
}
