/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Simplifies a DCNF's clauses and cubes together. Nothing here knows of DepQBF. */
#ifndef FOLD_H
#define FOLD_H

#include "ints.h"

/* Gives the DCNF new rows, and leaves the old ones as they were. Variables keep their numbers.
 * Those that go lose their partner, and are then in no clause. */
void fold(Dcnf* dcnf);

/* fold_choices.c: by defined variable, an input that may be replaced from its definition on. */
typedef struct {
  int input, literal;
} FoldChoice;

FoldChoice* fold_choices(const Dcnf* dcnf);

/* fold_table.c: finds a definition that has the same clauses as an earlier one. */
typedef struct {
  struct FoldEntry* slots;
  size_t size;
} FoldTable;

FoldTable fold_table(size_t definitions);
/* Returns the earlier literal that equals the rows' variable, or else enters them and returns 0.
 * Only definitions of the same kind are compared. */
int fold_lookup(FoldTable* table, const Ints* rows, int kind);
void fold_table_free(FoldTable* table);

#endif
