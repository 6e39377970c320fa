/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* A DCNF in memory. Nothing here knows of DepQBF. Variables are renumbered 1, 2, ... in the order
 * of the prefix, so that memory follows their count. */
#ifndef DCNF_H
#define DCNF_H

#include <stdio.h>

typedef struct {
  int* at;
  size_t size, room;
} Ints;

typedef struct {
  int name;    /* its number in the file */
  int level;   /* even if existential, odd if universal */
  int partner; /* a defined variable's twin and the reverse, or 0 */
  int rank;    /* a defined variable's place among the 't' lines, from 1 */
  int place;   /* among all variables in the order of their names, from 1 */
  char in_clause, in_cube;
  char fresh; /* a universal that the input does not have */
} DcnfVariable;

typedef struct {
  int header_variables, header_clauses;
  int merged; /* if the cubes come from a second CNF, its first auxiliary variable; else 0 */
  int count;
  DcnfVariable* variables; /* from index 1 */
  Ints defined;            /* in the reference ordering */
  Ints* definitions;       /* by rank - 1 */
  Ints clauses;            /* of both kinds, in the order of the file */
  Ints residual, cubes;    /* like definitions and clauses, these are rows that each end in 0 */
} Dcnf;

void ints_push(Ints* ints, int value);
void ints_append(Ints* ints, const Ints* more);
void* dcnf_allocate(void* old, size_t count, size_t size);

/* A literal of the clauses as the cubes have it. */
static inline int dcnf_over_twins(const Dcnf* dcnf, int literal) {
  const int twin = dcnf->variables[literal < 0 ? -literal : literal].partner;
  return !twin ? literal : literal < 0 ? -twin : twin;
}

/* Returns 0, with the header put back, if the stream holds plain QDIMACS. Anything malformed,
 * empty or truncated ends the program with one line and exit code 2. */
int dcnf_read(Dcnf* dcnf, FILE* in, const char* name);

#endif
