/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Folds constants, merges equal definitions and drops unused ones, on both sides at once.
 *
 * Neither player does better than to give each defined variable, or each twin, the value of its
 * definition, and the existential player has to obey unit clauses. So if two definitions are the
 * same function, one variable can replace the other in the clauses, and its twin the other's twin
 * in the cubes. Dropping a clause or a cube never lets a player win wrongly. */
#include "fold.h"

#include <limits.h>
#include <stdlib.h>

#include "turns.h"

enum { TRUE = INT_MAX, FOLD_ROUNDS = 4 };
enum { GATE, IMPLICATION, CONSTANT }; /* the last is a gate whose clauses all force one value */

typedef struct {
  Dcnf* dcnf;
  int* values;        /* by variable: the literal that replaces it, TRUE or -TRUE; or 0 */
  char* kinds;        /* by defined variable */
  char* needed;       /* by variable */
  Ints* rows;         /* the new definitions, by rank - 1 */
  signed char* signs; /* by variable, within one row */
} Folder;

static int value_of(const Folder* folder, int literal) {
  const int value = folder->values[abs(literal)];
  return !value ? literal : literal < 0 ? -value : value;
}

static int by_value(const void* a, const void* b) {
  return (*(const int*)a > *(const int*)b) - (*(const int*)a < *(const int*)b);
}

/* Appends what is left of a row, unless it has a literal of the value `settling` or a clash.
 * Returns the next row. */
static const int* substitute(Folder* folder, const int* row, int settling, Ints* rows) {
  const size_t start = rows->size;
  int settled = 0;
  for (; *row; ++row) {
    const int literal = value_of(folder, *row), sign = literal < 0 ? -1 : 1;
    if (abs(literal) == TRUE) {
      settled |= literal == settling;
    } else if (folder->signs[abs(literal)]) {
      settled |= folder->signs[abs(literal)] != sign;
    } else {
      folder->signs[abs(literal)] = (signed char)sign;
      ints_push(rows, literal);
    }
  }
  for (size_t at = start; at < rows->size; ++at) folder->signs[abs(rows->at[at])] = 0;
  if (settled)
    rows->size = start;
  else
    ints_push(rows, 0);
  return row + 1;
}

/* An I-definition holds all clauses of its literal, and none of the opposite one. */
static void find_kinds(Folder* folder) {
  const Dcnf* dcnf = folder->dcnf;
  int* others = (int*)allocate(0, 2 * (size_t)dcnf->count + 1, sizeof(int)) + dcnf->count;
  for (size_t at = 0; at < dcnf->clauses.size; ++at) ++others[dcnf->clauses.at[at]];
  for (size_t i = 0; i < dcnf->defined.size; ++i) {
    const Ints* rows = &dcnf->definitions[i];
    int own = 0, opposite = 0;
    for (size_t at = 0; at < rows->size; ++at) {
      own += rows->at[at] == rows->at[0];
      opposite += rows->at[at] == -rows->at[0];
    }
    folder->kinds[dcnf->defined.at[i]] = opposite                     ? GATE
                                         : others[rows->at[0]] == own ? IMPLICATION
                                                                      : CONSTANT;
  }
  free(others - dcnf->count);
}

/* The constant or the literal that `head` equals by these rows, or 0. */
static int trivial_value(const Ints* rows, int head, int kind) {
  int forced[2] = {0}, partner[2] = {0}; /* for the head and its opposite */
  for (const int* row = rows->at; row < rows->at + rows->size; ++row) {
    const int side = row[0] != head;
    if (!row[1]) return side ? -TRUE : TRUE;
    ++forced[side];
    if (!row[2]) partner[side] = row[1];
    while (*row) ++row;
  }
  if (!forced[0]) return -TRUE;
  if (kind != GATE) return forced[0] == 1 ? -partner[0] : 0;
  if (!forced[1]) return TRUE; /* a gate always allows exactly one value */
  return partner[0] == -partner[1] ? partner[1] : 0;
}

static void fold_definition(Folder* folder, FoldTable* table, size_t index) {
  const Dcnf* dcnf = folder->dcnf;
  const Ints* given = &dcnf->definitions[index];
  const int id = dcnf->defined.at[index], kind = folder->kinds[id];
  Ints* rows = &folder->rows[index];
  for (const int* row = given->at; row < given->at + given->size;) {
    const size_t start = rows->size;
    row = substitute(folder, row, TRUE, rows);
    if (rows->size > start + 3)
      qsort(rows->at + start + 1, rows->size - start - 2, sizeof(int), by_value);
  }
  int value = trivial_value(rows, given->at[0], kind) * (given->at[0] < 0 ? -1 : 1);
  if (!value && !(value = fold_lookup(table, rows, kind))) return;
  folder->values[id] = folder->values[dcnf->variables[id].partner] = value;
}

/* The defined variable that a cube belongs to, which is that of its latest twin. It is 0 if the
 * cube has no twin, and -1 if it has a helper. */
static int owner_of(const Dcnf* dcnf, const int* cube) {
  int owner = 0;
  for (; *cube; ++cube) {
    const DcnfVariable* variable = &dcnf->variables[abs(*cube)];
    if (variable->fresh && !variable->partner) return -1;
    if (dcnf->variables[variable->partner].rank > dcnf->variables[owner].rank)
      owner = variable->partner;
  }
  return owner;
}

static void need(Folder* folder, int literal) {
  const int id = abs(value_of(folder, literal));
  if (id != TRUE) folder->needed[id] = 1;
}

/* A helper's cubes may speak of a clause that is gone, so what they mention stays too. */
static void find_needed(Folder* folder, const Ints* residual) {
  const Dcnf* dcnf = folder->dcnf;
  for (size_t at = 0; at < residual->size; ++at) need(folder, residual->at[at]);
  for (const int* cube = dcnf->cubes.at; cube < dcnf->cubes.at + dcnf->cubes.size; ++cube) {
    for (const int helped = owner_of(dcnf, cube) < 0; *cube; ++cube) {
      const DcnfVariable* variable = &dcnf->variables[abs(*cube)];
      if (helped) need(folder, variable->fresh ? variable->partner : *cube);
    }
  }
  for (size_t i = dcnf->defined.size; i-- > 0;) {
    const Ints* rows = &folder->rows[i];
    if (!folder->needed[dcnf->defined.at[i]]) continue;
    for (size_t at = 0; at < rows->size; ++at) need(folder, rows->at[at]);
  }
}

static void fold_cubes(Folder* folder) {
  const Ints given = folder->dcnf->cubes;
  Ints* cubes = &folder->dcnf->cubes;
  *cubes = (Ints){0};
  for (int* value = folder->values; value <= folder->values + folder->dcnf->count; ++value) {
    if (abs(*value) != TRUE) *value = dcnf_over_twins(folder->dcnf, *value);
  }
  for (const int* cube = given.at; cube < given.at + given.size; ++cube) {
    const int owner = owner_of(folder->dcnf, cube);
    if (owner <= 0 || folder->needed[owner]) substitute(folder, cube, -TRUE, cubes);
    while (*cube) ++cube;
  }
}

static void keep_needed(Dcnf* dcnf, const char* kept) {
  const Ints defined = dcnf->defined;
  dcnf->defined = dcnf->clauses = (Ints){0};
  for (size_t i = 0; i < defined.size; ++i) {
    DcnfVariable* variable = &dcnf->variables[defined.at[i]];
    if (kept[defined.at[i]]) {
      ints_append(&dcnf->clauses, &dcnf->definitions[i]);
      dcnf->definitions[dcnf->defined.size] = dcnf->definitions[i];
      ints_push(&dcnf->defined, defined.at[i]);
      variable->rank = (int)dcnf->defined.size;
    } else {
      dcnf->variables[variable->partner].partner = 0;
      variable->partner = variable->rank = variable->in_clause = 0;
    }
  }
  ints_append(&dcnf->clauses, &dcnf->residual);
}

/* The units themselves stay, so that the search still makes these moves. */
static Ints obey_units(Folder* folder) {
  const Ints* rows = &folder->dcnf->residual;
  Ints units = {0};
  for (const int* row = rows->at; row < rows->at + rows->size; ++row) {
    const DcnfVariable* variable = &folder->dcnf->variables[abs(*row)];
    if (*row && !row[1] && variable->level % 2 == 0 && !variable->partner &&
        !folder->values[abs(*row)]) {
      folder->values[abs(*row)] = *row < 0 ? -TRUE : TRUE;
      folder->needed[abs(*row)] = 1;
      ints_push(&units, *row);
      ints_push(&units, 0);
    }
    while (*row) ++row;
  }
  return units;
}

static void fold_once(Dcnf* dcnf) {
  const size_t count = dcnf->count + 1;
  Folder folder = {dcnf,
                   allocate(0, count, sizeof(int)),
                   allocate(0, count, 1),
                   allocate(0, count, 1),
                   allocate(0, dcnf->defined.size, sizeof(Ints)),
                   allocate(0, count, 1)};
  find_kinds(&folder);
  Ints residual = obey_units(&folder);
  FoldChoice* choices = fold_choices(dcnf);
  FoldTable table = fold_table(dcnf->defined.size);
  for (size_t i = 0; i < dcnf->defined.size; ++i) {
    const FoldChoice choice = choices[dcnf->defined.at[i]];
    if (choice.input) folder.values[choice.input] = value_of(&folder, choice.literal);
    turns_poll();
    fold_definition(&folder, &table, i);
  }
  fold_table_free(&table);
  free(choices);
  for (const int* row = dcnf->residual.at; row < dcnf->residual.at + dcnf->residual.size;) {
    row = substitute(&folder, row, TRUE, &residual);
  }
  find_needed(&folder, &residual);
  fold_cubes(&folder);
  dcnf->residual = residual;
  dcnf->definitions = folder.rows;
  keep_needed(dcnf, folder.needed);
  for (int id = 1; id <= dcnf->count; ++id) {
    if (!folder.needed[id]) dcnf->variables[id].in_clause = dcnf->variables[id].in_cube = 0;
  }
  free(folder.values);
  free(folder.kinds);
  free(folder.needed);
  free(folder.signs);
}

/* A round can turn clauses of the residual into units, and those give more constants. */
void fold(Dcnf* dcnf) {
  for (int round = 0; round < FOLD_ROUNDS; ++round) {
    const size_t before = dcnf->defined.size;
    fold_once(dcnf);
    if (dcnf->defined.size == before) break;
  }
}
