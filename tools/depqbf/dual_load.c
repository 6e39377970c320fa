/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Puts a DCNF into DepQBF, and reads the answer back. The patch includes this file in qdpll.c,
 * because it needs that file's static functions. */
#include "dcnf.h"

enum { SMALL_RESIDUAL = 5000 }; /* clauses */

int dual_active;
ConstraintList dual_seeds; /* a list of their own, which no reduction of the database visits */
static Dcnf dual;
static int dual_outermost; /* the variables up to this one are the first block */
static Ints dual_residual; /* over twins */

/* These take the clauses for the whole formula, or print something that leaves the cubes out. */
static void dual_refuse_options(char** arguments) {
  static const char* const unsound[] = {"--dep-man=qdag",    "--qbce-",
                                        "--qbcp-",           "--elim-univ-",
                                        "--empty-formula-",  "--no-spure-",
                                        "--no-cdcl",         "--no-sdcl",
                                        "--incremental-use", "--trace",
                                        "--pretty-print",    "--deps-only",
                                        "--qdag-print-deps", 0};
  for (; *arguments; ++arguments) {
    for (const char* const* start = unsound; *start; ++start) {
      if (strncmp(*arguments, *start, strlen(*start))) continue;
      fprintf(stderr, "dual-depqbf: %s ignores seed cubes, so it is unsound on a DCNF\n",
              *arguments);
      exit(2);
    }
  }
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

int dual_load(QDPLL* qdpll, FILE* in, const char* name, char** arguments) {
  if (!dcnf_read(&dual, in, name)) return 0;
  dual_refuse_options(arguments);
  char settings[][20] = {"--dep-man=simple", "--no-qbce-dynamic", "--no-pure-literals",
                         "--long-dist-res"};
  for (size_t i = 0; i < sizeof settings / sizeof *settings; ++i)
    qdpll_configure(qdpll, settings[i]);
  dual_active = 1;

  while (dual_outermost < dual.count &&
         dual.variables[dual_outermost + 1].level == dual.variables[1].level) {
    ++dual_outermost;
  }
  size_t clauses = 0;
  for (size_t at = 0; at < dual.residual.size; ++at) {
    const int literal = dual.residual.at[at], twin = dual.variables[abs(literal)].partner;
    ints_push(&dual_residual, !twin ? literal : literal < 0 ? -twin : twin);
    clauses += literal == 0;
  }
  if (clauses <= SMALL_RESIDUAL) dual_seed_residual(clauses);
  dual_relocate();
  dual_declare(qdpll);
  for (size_t i = 0; i <= dual.defined.size; ++i) {
    const Ints* rows = i < dual.defined.size ? &dual.definitions[i] : &dual.residual;
    for (size_t at = 0; at < rows->size; ++at) qdpll_add(qdpll, rows->at[at]);
  }
  dual_add_cubes(qdpll);
  return 1;
}

void dual_release(QDPLL* qdpll) { qdpll_delete_constraint_list(qdpll, &dual_seeds); }

/* A defined variable is what its clauses need it to be, and otherwise makes their literal false. */
static int dual_evaluate(const Ints* rows, const int* values) {
  for (size_t at = 0; at < rows->size; ++at) {
    const int head = rows->at[at];
    int needed = 1;
    while (rows->at[++at]) needed &= values[abs(rows->at[at])] != rows->at[at];
    if (needed) return head;
  }
  return -rows->at[0];
}

void dual_print_answer(QDPLL* qdpll) {
  const int code = qdpll->result == QDPLL_RESULT_UNKNOWN ? -1 : qdpll->result == QDPLL_RESULT_SAT;
  printf("s cnf %d %d %d\n", code, dual.header_variables, dual.header_clauses);
  if (!dual_outermost || code != !(dual.variables[1].level % 2)) return;
  int* values = dcnf_allocate(0, dual_outermost + 1, sizeof(int));
  for (int id = 1; id <= dual_outermost; ++id) {
    values[id] = qdpll_get_value(qdpll, id) == QDPLL_ASSIGNMENT_TRUE ? id : -id;
  }
  for (size_t i = 0; i < dual.defined.size; ++i) {
    const int id = dual.defined.at[i];
    if (id <= dual_outermost) values[id] = dual_evaluate(&dual.definitions[i], values);
  }
  for (int id = 1; id <= dual_outermost; ++id) {
    const DcnfVariable* variable = &dual.variables[id];
    if (code == 0 && (variable->partner || (variable->in_cube && !variable->in_clause))) continue;
    printf("V %d 0\n", values[id] < 0 ? -variable->name : variable->name);
  }
  free(values);
}
