/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Finds existential inputs that the circuit itself defines, as in "guard or (e = f and ...)".
 *
 * Let the input e occur only in p = (-e or f) and q = (e or ...), which occur only in one
 * conjunction, and let the output never gain from that conjunction being false. If f is true, e
 * true satisfies both. If f is false, e true makes the conjunction false, and e false can do no
 * worse. So the player may as well set e to f, provided that f is known when e is chosen. */
#include <stdlib.h>

#include "fold.h"

typedef struct {
  int head;           /* the literal that is an AND, or 0 */
  const int* negated; /* its operands, negated */
  int users, user[2]; /* how many definitions read it, and the first two; the residual counts 3 */
  int level;          /* of the innermost input below it */
  int conjunct, root; /* its literal that a conjunction alone uses, and the outermost such one */
  char wanted[2];     /* whether the output can gain from it being false, and true */
} Node;

/* An AND is one clause (head, -a, -b, ...) and the clauses (-head, a), (-head, b), ... */
static void recognise(Node* node, const Ints* rows, char* marks) {
  const int *wide = 0, *end = rows->at + rows->size;
  for (const int* row = rows->at; row < end; ++row) {
    if (row[1] && row[2]) wide = row;
    while (*row) ++row;
  }
  if (!wide) return;
  int matches = 1;
  for (const int* literal = wide + 1; *literal; ++literal) marks[-*literal] = 1;
  for (const int* row = rows->at; row < end; ++row) {
    if (row != wide) {
      matches &= row[0] == -wide[0] && row[1] && !row[2] && marks[row[1]];
      if (marks[row[1]]) marks[row[1]] = 2;
    }
    while (*row) ++row;
  }
  for (const int* literal = wide + 1; *literal; ++literal) {
    matches &= marks[-*literal] == 2;
    marks[-*literal] = 0;
  }
  if (matches) node->head = wide[0], node->negated = wide + 1;
}

static void look_up_from_inputs(const Dcnf* dcnf, Node* nodes) {
  char* marks = (char*)allocate(0, 2 * (size_t)dcnf->count + 1, 1) + dcnf->count;
  for (int id = 1; id <= dcnf->count; ++id) {
    if (!dcnf->variables[id].rank) nodes[id].level = dcnf->variables[id].level;
  }
  for (size_t i = 0; i < dcnf->defined.size; ++i) {
    const int id = dcnf->defined.at[i];
    const Ints* rows = &dcnf->definitions[i];
    recognise(&nodes[id], rows, marks);
    for (size_t at = 0; at < rows->size; ++at) {
      Node* input = &nodes[abs(rows->at[at])];
      if (!rows->at[at] || input == &nodes[id]) continue;
      if (input->level > nodes[id].level) nodes[id].level = input->level;
      if (input->users > 2 || input->user[0] == id || input->user[1] == id) continue;
      if (input->users < 2) input->user[input->users] = id;
      ++input->users;
    }
  }
  free(marks - dcnf->count);
}

static void look_down_from_output(const Dcnf* dcnf, Node* nodes) {
  for (size_t at = 0; at < dcnf->residual.size; ++at) {
    const int literal = dcnf->residual.at[at];
    nodes[abs(literal)].users = 3;
    nodes[abs(literal)].wanted[literal > 0] = 1;
  }
  for (size_t i = dcnf->defined.size; i-- > 0;) {
    const Node* node = &nodes[dcnf->defined.at[i]];
    const Ints* rows = &dcnf->definitions[i];
    for (const int* row = rows->at; row < rows->at + rows->size; ++row) {
      for (const int matters = node->wanted[*row++ < 0]; *row; ++row) {
        nodes[abs(*row)].wanted[*row > 0] |= matters;
      }
    }
    for (const int* negated = node->negated; negated && *negated; ++negated) {
      Node* operand = &nodes[abs(*negated)];
      if (operand->users != 1) continue;
      operand->conjunct = -*negated;
      operand->root = node->conjunct == node->head ? node->root : node->head;
    }
  }
}

/* The input's literal in an OR that only a conjunction uses and only wants true; or else 0. */
static int disjunct(const Node* node, int input) {
  if (!node->head || node->conjunct != -node->head || node->wanted[node->head > 0]) return 0;
  const int* literal = node->negated;
  while (abs(*literal) != input) ++literal;
  return *literal;
}

FoldChoice* fold_choices(const Dcnf* dcnf) {
  FoldChoice* choices = allocate(0, dcnf->count + 1, sizeof(FoldChoice));
  Node* nodes = allocate(0, dcnf->count + 1, sizeof(Node));
  look_up_from_inputs(dcnf, nodes);
  look_down_from_output(dcnf, nodes);
  for (int id = 1; id <= dcnf->count; ++id) {
    const DcnfVariable* variable = &dcnf->variables[id];
    /* The first block is left alone, since the answer reports its values. */
    if (variable->level % 2 || !variable->level || variable->rank || nodes[id].users != 2) continue;
    const Node *p = &nodes[nodes[id].user[0]], *q = &nodes[nodes[id].user[1]];
    if (p->root != q->root || !p->negated || p->negated[2]) continue;
    const int literal = disjunct(p, id);
    if (!literal || disjunct(q, id) != -literal) continue;
    const int other = p->negated[p->negated[0] == literal];
    if (nodes[abs(other)].level > variable->level) continue;
    choices[nodes[id].user[0]] = (FoldChoice){id, literal < 0 ? other : -other};
  }
  free(nodes);
  return choices;
}
