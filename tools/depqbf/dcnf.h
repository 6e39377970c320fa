/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Reads a DCNF. It is one header, for C99 and C++: copy it into any solver, under the MIT licence.
 *
 *   Dcnf dcnf;
 *   if (dcnf_read(&dcnf, stdin) == DCNF_ERROR) printf("line %ld: %s\n", dcnf.line, dcnf.error);
 *   ...
 *   dcnf_free(&dcnf);
 *
 * Variables are renumbered 1, 2, ... in the order of the prefix, so that memory follows their
 * count. It tests the form and the header's counts, and takes the cubes on trust. */
#ifndef DCNF_H
#define DCNF_H

#include <ctype.h>
#include <limits.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  int* at;
  size_t size, room;
} DcnfInts;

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
  DcnfVariable* variables;  /* from index 1 */
  DcnfInts defined;         /* in the reference ordering */
  DcnfInts* definitions;    /* by rank - 1 */
  DcnfInts clauses;         /* of both kinds, in the order of the file */
  DcnfInts residual, cubes; /* like definitions and clauses, these are rows that each end in 0 */
  const char* error;        /* why the stream was refused */
  long line;                /* where */
} Dcnf;

/* After DCNF_PLAIN the stream holds QDIMACS, and its header has been put back. */
typedef enum { DCNF_READ, DCNF_PLAIN, DCNF_ERROR } DcnfStatus;

static inline DcnfStatus dcnf_read(Dcnf* dcnf, FILE* in);
/* Whatever the status was. */
static inline void dcnf_free(Dcnf* dcnf);

/* A literal of the clauses as the cubes have it. */
static inline int dcnf_over_twins(const Dcnf* dcnf, int literal) {
  const int twin = dcnf->variables[literal < 0 ? -literal : literal].partner;
  return !twin ? literal : literal < 0 ? -twin : twin;
}

/* The rest is private. */

typedef struct {
  int name, index;
} DcnfName;

typedef struct {
  Dcnf* dcnf;
  FILE* in;
  long rows;
  DcnfInts row;
  DcnfName* names; /* sorted, once the prefix is read */
  long* seen;      /* by variable, the last row that held it */
  jmp_buf failed;
} DcnfReader;

static inline void dcnf_fail(DcnfReader* reader, const char* cause) {
  reader->dcnf->error = cause;
  longjmp(reader->failed, 1);
}

static inline void* dcnf_zeros(DcnfReader* reader, size_t count, size_t size) {
  void* block = calloc(count + 1, size);
  if (!block) dcnf_fail(reader, "out of memory");
  return block;
}

static inline void dcnf_push(DcnfReader* reader, DcnfInts* ints, int value) {
  if (ints->size == ints->room) {
    int* more = (int*)realloc(ints->at, (2 * ints->room + 8) * sizeof(int));
    if (!more) dcnf_fail(reader, "out of memory");
    ints->at = more, ints->room = 2 * ints->room + 8;
  }
  ints->at[ints->size++] = value;
}

/* Reads up to the end of the line. Only before the header does a comment mean anything. */
static inline int dcnf_read_comment(DcnfReader* reader) {
  char text[64] = {0};
  size_t length = 0;
  int c;
  while ((c = getc(reader->in)) != EOF && c != '\n' && c != '\r') {
    if (length + 1 < sizeof text) text[length++] = (char)c;
  }
  long long first;
  if (!reader->dcnf->header_variables &&
      sscanf(text, " dualcnf: merged, fresh from %10lld", &first) == 1 && first > 0 &&
      first <= INT_MAX) {
    reader->dcnf->merged = (int)first;
  }
  return c;
}

/* The next character that is neither blank nor part of a comment. */
static inline int dcnf_next(DcnfReader* reader, int comments) {
  int c;
  do {
    c = getc(reader->in);
    if (comments && c == 'c') c = dcnf_read_comment(reader);
    reader->dcnf->line += c == '\n';
  } while (isspace(c));
  return c;
}

static inline int dcnf_number(DcnfReader* reader) {
  int c = dcnf_next(reader, 0), sign = 1;
  long long value = 0;
  if (c == '-') sign = -1, c = getc(reader->in);
  if (c == EOF) dcnf_fail(reader, "the stream ends inside a record; it is truncated");
  if (!isdigit(c)) dcnf_fail(reader, "expected a number");
  for (; isdigit(c); c = getc(reader->in)) {
    if ((value = 10 * value + (c - '0')) > INT_MAX) dcnf_fail(reader, "a number is too large");
  }
  if (c != EOF && !isspace(c)) dcnf_fail(reader, "expected a number");
  ungetc(c, reader->in);
  return sign * (int)value;
}

static inline int dcnf_by_name(const void* a, const void* b) {
  return ((const DcnfName*)a)->name - ((const DcnfName*)b)->name;
}

static inline int dcnf_read_prefix(DcnfReader* reader) {
  Dcnf* dcnf = reader->dcnf;
  DcnfInts* prefix = &reader->row;
  int tag, name, level = 0;
  while ((tag = dcnf_next(reader, 1)) == 'a' || tag == 'e') {
    while ((name = dcnf_number(reader))) {
      if (name < 0 || name > dcnf->header_variables)
        dcnf_fail(reader, "a variable is out of range");
      dcnf_push(reader, prefix, tag == 'a' ? -name : name);
    }
  }
  dcnf->count = (int)prefix->size;
  dcnf->variables = (DcnfVariable*)dcnf_zeros(reader, prefix->size + 1, sizeof(DcnfVariable));
  dcnf->definitions = (DcnfInts*)dcnf_zeros(reader, prefix->size, sizeof(DcnfInts));
  reader->names = (DcnfName*)dcnf_zeros(reader, prefix->size, sizeof(DcnfName));
  reader->seen = (long*)dcnf_zeros(reader, prefix->size + 1, sizeof(long));
  for (int i = 0; i < dcnf->count; ++i) {
    level += (prefix->at[i] < 0) != level % 2;
    dcnf->variables[i + 1].name = reader->names[i].name = abs(prefix->at[i]);
    dcnf->variables[i + 1].level = level;
    reader->names[i].index = i + 1;
  }
  qsort(reader->names, prefix->size, sizeof(DcnfName), dcnf_by_name);
  for (int i = 0; i < dcnf->count; ++i) {
    dcnf->variables[reader->names[i].index].place = i + 1;
    if (i && reader->names[i].name == reader->names[i - 1].name)
      dcnf_fail(reader, "a variable is bound twice");
  }
  return tag;
}

static inline void dcnf_read_row(DcnfReader* reader) {
  reader->row.size = 0;
  ++reader->rows;
  for (int literal; (literal = dcnf_number(reader));) {
    const DcnfName key = {abs(literal), 0};
    const DcnfName* found = (const DcnfName*)bsearch(&key, reader->names, reader->dcnf->count,
                                                     sizeof key, dcnf_by_name);
    if (!found) dcnf_fail(reader, "a variable is not in the prefix");
    if (reader->seen[found->index] == reader->rows)
      dcnf_fail(reader, "a record repeats a variable");
    reader->seen[found->index] = reader->rows;
    dcnf_push(reader, &reader->row, literal < 0 ? -found->index : found->index);
  }
}

static inline void dcnf_add_twins(DcnfReader* reader) {
  Dcnf* dcnf = reader->dcnf;
  const int* pair = reader->row.at;
  if (reader->row.size != 2 || pair[0] < 0 || pair[1] < 0)
    dcnf_fail(reader, "'t' takes two variables");
  DcnfVariable *defined = &dcnf->variables[pair[0]], *twin = &dcnf->variables[pair[1]];
  if (defined->level % 2 || twin->level % 2 == 0 || defined->partner || twin->partner) {
    dcnf_fail(reader, "'t' takes an existential and a universal that no other 't' has");
  }
  defined->partner = pair[1];
  twin->partner = pair[0];
  dcnf_push(reader, &dcnf->defined, pair[0]);
  defined->rank = (int)dcnf->defined.size;
}

static inline void dcnf_add_row(DcnfReader* reader, int tag) {
  Dcnf* dcnf = reader->dcnf;
  const DcnfVariable* output = 0;
  DcnfInts* rows = tag == 'k' ? &dcnf->cubes : &dcnf->residual;
  if (tag == 'g') {
    output = &dcnf->variables[reader->row.size ? abs(reader->row.at[0]) : 0];
    if (!output->rank) dcnf_fail(reader, "a 'g' line must start with a variable that has a twin");
    rows = &dcnf->definitions[output->rank - 1];
  }
  for (size_t i = 0; i < reader->row.size; ++i) {
    DcnfVariable* variable = &dcnf->variables[abs(reader->row.at[i])];
    if (variable->partner && (tag == 'k') != variable->level % 2) {
      dcnf_fail(reader, "a twin in a clause, or a defined variable in a cube");
    }
    if (output && (variable->rank > output->rank || variable->level > output->level)) {
      dcnf_fail(reader, "a definition uses a later variable");
    }
    *(tag == 'k' ? &variable->in_cube : &variable->in_clause) = 1;
  }
  dcnf_push(reader, &reader->row, 0);
  for (size_t i = 0; i < reader->row.size; ++i) {
    dcnf_push(reader, rows, reader->row.at[i]);
    if (tag != 'k') dcnf_push(reader, &dcnf->clauses, reader->row.at[i]);
  }
}

/* In a merged DCNF an input may occur in cubes alone, so there the number tells. */
static inline void dcnf_mark_fresh(Dcnf* dcnf) {
  for (DcnfVariable* at = dcnf->variables + 1; at <= dcnf->variables + dcnf->count; ++at) {
    if (at->level % 2 == 0 || at->in_clause) continue;
    at->fresh = at->partner || (dcnf->merged ? at->name >= dcnf->merged : at->in_cube);
  }
}

static inline void dcnf_read_records(DcnfReader* reader, int tag, long cubes) {
  long clauses = reader->dcnf->header_clauses;
  for (int section = 0; tag != EOF; tag = dcnf_next(reader, 1)) {
    if (tag == '-' || isdigit(tag)) {
      ungetc(tag, reader->in);
    } else if (tag != 't' && tag != 'g' && tag != 'k') {
      dcnf_fail(reader, "expected a 't', 'g' or 'k' line, or a clause");
    }
    const int place = tag == 't' ? 0 : tag == 'k' ? 2 : 1;
    if (place < section) dcnf_fail(reader, "the order is twins, clauses, cubes");
    section = place;
    dcnf_read_row(reader);
    place ? dcnf_add_row(reader, tag) : dcnf_add_twins(reader);
    clauses -= place == 1;
    cubes -= place == 2;
  }
  if (clauses || cubes || ferror(reader->in)) {
    dcnf_fail(reader, "the records do not match the header; the stream is truncated or damaged");
  }
  for (size_t i = 0; i < reader->dcnf->defined.size; ++i) {
    if (!reader->dcnf->definitions[i].size) dcnf_fail(reader, "a 't' line has no 'g' line");
  }
}

static inline DcnfStatus dcnf_read_all(DcnfReader* reader) {
  Dcnf* dcnf = reader->dcnf;
  FILE* in = reader->in;
  if (setjmp(reader->failed)) return DCNF_ERROR;
  int c = getc(in);
  if (c == 0xff || c == 0xfe) dcnf_fail(reader, "this is UTF-16; save it as UTF-8 or ASCII");
  if (c != 0xef || getc(in) != 0xbb || getc(in) != 0xbf) ungetc(c, in); /* a byte-order mark */
  c = dcnf_next(reader, 1);
  if (c == EOF) dcnf_fail(reader, "the input is empty: it has no formula");
  if (c == 'p' && (c = dcnf_next(reader, 0)) == 'c') {
    if (ungetc('c', in) == EOF || ungetc('p', in) == EOF)
      dcnf_fail(reader, "cannot reread the header");
    return DCNF_PLAIN;
  }
  char rest[4] = {0};
  if (c != 'd' || fread(rest, 1, 3, in) != 3 || strcmp(rest, "cnf")) {
    dcnf_fail(reader, "expected the header 'p cnf' or 'p dcnf'");
  }
  dcnf->header_variables = dcnf_number(reader);
  dcnf->header_clauses = dcnf_number(reader);
  const long cubes = dcnf_number(reader);
  dcnf_read_records(reader, dcnf_read_prefix(reader), cubes);
  dcnf_mark_fresh(dcnf);
  return DCNF_READ;
}

static inline DcnfStatus dcnf_read(Dcnf* dcnf, FILE* in) {
  DcnfReader reader;
  memset(&reader, 0, sizeof reader);
  memset(dcnf, 0, sizeof *dcnf);
  reader.dcnf = dcnf, reader.in = in, dcnf->line = 1;
  const DcnfStatus status = dcnf_read_all(&reader);
  free(reader.row.at), free(reader.names), free(reader.seen);
  return status;
}

static inline void dcnf_free(Dcnf* dcnf) {
  for (size_t i = 0; i < dcnf->defined.size; ++i) free(dcnf->definitions[i].at);
  free(dcnf->variables), free(dcnf->definitions), free(dcnf->defined.at);
  free(dcnf->clauses.at), free(dcnf->residual.at), free(dcnf->cubes.at);
}

#endif
