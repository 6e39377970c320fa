/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Prints the answer in the input's terms.
 *
 * The dual search may win before a defined variable of the first block has a value. Its inputs are
 * in that block too, so its definition gives one, and a winning move stays winning with it. */

/* A defined variable is what its clauses need it to be, and otherwise makes their literal false. */
static int answer_evaluate(const Ints* rows, const int* values) {
  for (size_t at = 0; at < rows->size; ++at) {
    const int head = rows->at[at];
    int needed = 1;
    while (rows->at[++at]) needed &= values[abs(rows->at[at])] != rows->at[at];
    if (needed) return head;
  }
  return -rows->at[0];
}

/* A clause of universals alone, or null. Their player wins by making it false. */
static const int* answer_lost_clause(const Dcnf* dcnf) {
  const int* rows = dcnf->residual.at;
  for (size_t start = 0, end = 0; start < dcnf->residual.size; start = ++end) {
    int universal = 1;
    for (; rows[end]; ++end) universal &= dcnf->variables[abs(rows[end])].level % 2;
    if (universal) return rows + start;
  }
  return 0;
}

static void answer_print_moves(QDPLL* qdpll, const Dcnf* dcnf) {
  int block = 0;
  while (block < dcnf->count && dcnf->variables[block + 1].level == dcnf->variables[1].level) {
    ++block;
  }
  int* values = allocate(0, block + 1, sizeof(int));
  for (int id = 1; qdpll && id <= block; ++id) {
    const int positive = dual_active ? qdpll_get_value(qdpll, id) == QDPLL_ASSIGNMENT_TRUE
                                     : stock_move(qdpll, dcnf, id);
    values[id] = positive ? id : -id;
  }
  for (const int* at = qdpll ? 0 : answer_lost_clause(dcnf); at && *at; ++at) {
    if (abs(*at) <= block) values[abs(*at)] = -*at;
  }
  for (size_t i = 0; dual_active && i < dcnf->defined.size; ++i) {
    const int id = dcnf->defined.at[i];
    if (id <= block) values[id] = answer_evaluate(&dcnf->definitions[i], values);
  }
  for (int id = 1; id <= block; ++id) {
    const DcnfVariable* variable = &dcnf->variables[id];
    if (variable->fresh) continue;
    printf("V %d 0\n", values[id] <= 0 ? -variable->name : variable->name);
  }
  free(values);
}

/* With no solver, the answer is that of a lost clause. */
static void answer_print(QDPLL* qdpll, const Dcnf* dcnf, int qdimacs) {
  const QDPLLResult result = qdpll ? qdpll->result : QDPLL_RESULT_UNSAT;
  const int code = result == QDPLL_RESULT_UNKNOWN ? -1 : result == QDPLL_RESULT_SAT;
  if (!qdimacs) {
    puts(code < 0 ? "UNKNOWN" : code ? "SAT" : "UNSAT");
    return;
  }
  printf("s cnf %d %d %d\n", code, dcnf->header_variables, dcnf->header_clauses);
  if (dcnf->count && code == !(dcnf->variables[1].level % 2)) answer_print_moves(qdpll, dcnf);
}
