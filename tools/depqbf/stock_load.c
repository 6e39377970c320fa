/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Loads the input that a DCNF was made from, for the stock search.
 *
 * A DCNF keeps every clause of its input, and the order of the input's variables. Its clauses
 * under its prefix are therefore a formula of the same value, on which all of DepQBF's techniques
 * are sound, since no cube is seeded. Clauses and variables keep their order, so the search is the
 * one that stock DepQBF makes. */

static void stock_load(QDPLL* qdpll, const Dcnf* dcnf) {
  const DcnfVariable* variables = dcnf->variables;
  qdpll_adjust_vars(qdpll, dcnf->count + 1);
  int open = -1; /* whether the open block is universal */
  for (int index = 1; index <= dcnf->count; ++index) {
    const int universal = variables[index].level % 2;
    if (variables[index].fresh) continue;
    if (universal != open) {
      if (open >= 0) qdpll_add(qdpll, 0);
      qdpll_new_scope(qdpll, (open = universal) ? QDPLL_QTYPE_FORALL : QDPLL_QTYPE_EXISTS);
    }
    qdpll_add(qdpll, variables[index].place);
  }
  if (open >= 0) qdpll_add(qdpll, 0);
  for (size_t at = 0; at < dcnf->clauses.size; ++at) {
    const int literal = dcnf->clauses.at[at], place = variables[abs(literal)].place;
    qdpll_add(qdpll, literal < 0 ? -place : place);
  }
}

static int stock_move(QDPLL* qdpll, const Dcnf* dcnf, int index) {
  const int id = dcnf->variables[index].place;
  return qdpll_is_var_declared(qdpll, id) && qdpll_get_value(qdpll, id) == QDPLL_ASSIGNMENT_TRUE;
}
