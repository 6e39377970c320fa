/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
#include "dcnf.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  int name, index;
} Name;

typedef struct {
  Dcnf* dcnf;
  FILE* in;
  const char* source;
  long line, rows;
  Ints row;
  Name* names; /* sorted, once the prefix is read */
  long* seen;  /* by variable, the last row that held it */
} Reader;

static void fail(const Reader* reader, const char* cause) {
  fprintf(stderr, "%s:%ld: %s\n", reader->source, reader->line, cause);
  exit(2);
}

void* dcnf_allocate(void* old, size_t count, size_t size) {
  void* block = old ? realloc(old, count * size) : calloc(count + 1, size);
  if (block) return block;
  fputs("dual-depqbf: out of memory\n", stderr);
  exit(2);
}

void ints_push(Ints* ints, int value) {
  if (ints->size == ints->room) {
    ints->at = dcnf_allocate(ints->at, ints->room = 2 * ints->room + 8, sizeof(int));
  }
  ints->at[ints->size++] = value;
}

void ints_append(Ints* ints, const Ints* more) {
  for (size_t i = 0; i < more->size; ++i) ints_push(ints, more->at[i]);
}

/* Reads up to the end of the line. Only before the header does a comment mean anything. */
static int read_comment(Reader* reader) {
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
static int next(Reader* reader, int comments) {
  int c;
  do {
    c = getc(reader->in);
    if (comments && c == 'c') c = read_comment(reader);
    reader->line += c == '\n';
  } while (isspace(c));
  return c;
}

static int number(Reader* reader) {
  int c = next(reader, 0), sign = 1;
  long long value = 0;
  if (c == '-') sign = -1, c = getc(reader->in);
  if (c == EOF) fail(reader, "the stream ends inside a record; it is truncated");
  if (!isdigit(c)) fail(reader, "expected a number");
  for (; isdigit(c); c = getc(reader->in)) {
    if ((value = 10 * value + (c - '0')) > INT_MAX) fail(reader, "a number is too large");
  }
  if (c != EOF && !isspace(c)) fail(reader, "expected a number");
  ungetc(c, reader->in);
  return sign * (int)value;
}

static int by_name(const void* a, const void* b) {
  return ((const Name*)a)->name - ((const Name*)b)->name;
}

static int read_prefix(Reader* reader) {
  Dcnf* dcnf = reader->dcnf;
  Ints prefix = {0};
  int tag, name, level = 0;
  while ((tag = next(reader, 1)) == 'a' || tag == 'e') {
    while ((name = number(reader))) {
      if (name < 0 || name > dcnf->header_variables) fail(reader, "a variable is out of range");
      ints_push(&prefix, tag == 'a' ? -name : name);
    }
  }
  dcnf->count = (int)prefix.size;
  dcnf->variables = dcnf_allocate(0, prefix.size + 1, sizeof(DcnfVariable));
  dcnf->definitions = dcnf_allocate(0, prefix.size, sizeof(Ints));
  reader->names = dcnf_allocate(0, prefix.size, sizeof(Name));
  reader->seen = dcnf_allocate(0, prefix.size + 1, sizeof(long));
  for (int i = 0; i < dcnf->count; ++i) {
    level += (prefix.at[i] < 0) != level % 2;
    dcnf->variables[i + 1] = (DcnfVariable){.name = abs(prefix.at[i]), .level = level};
    reader->names[i] = (Name){abs(prefix.at[i]), i + 1};
  }
  qsort(reader->names, prefix.size, sizeof(Name), by_name);
  for (int i = 0; i < dcnf->count; ++i) {
    dcnf->variables[reader->names[i].index].place = i + 1;
    if (i && reader->names[i].name == reader->names[i - 1].name)
      fail(reader, "a variable is bound twice");
  }
  free(prefix.at);
  return tag;
}

static void read_row(Reader* reader) {
  reader->row.size = 0;
  ++reader->rows;
  for (int literal; (literal = number(reader));) {
    const Name key = {abs(literal), 0};
    const Name* found = bsearch(&key, reader->names, reader->dcnf->count, sizeof key, by_name);
    if (!found) fail(reader, "a variable is not in the prefix");
    if (reader->seen[found->index] == reader->rows) fail(reader, "a record repeats a variable");
    reader->seen[found->index] = reader->rows;
    ints_push(&reader->row, literal < 0 ? -found->index : found->index);
  }
}

static void add_twins(Reader* reader) {
  Dcnf* dcnf = reader->dcnf;
  const int* pair = reader->row.at;
  if (reader->row.size != 2 || pair[0] < 0 || pair[1] < 0) fail(reader, "'t' takes two variables");
  DcnfVariable *defined = &dcnf->variables[pair[0]], *twin = &dcnf->variables[pair[1]];
  if (defined->level % 2 || twin->level % 2 == 0 || defined->partner || twin->partner) {
    fail(reader, "'t' takes an existential and a universal that no other 't' has");
  }
  defined->partner = pair[1];
  twin->partner = pair[0];
  ints_push(&dcnf->defined, pair[0]);
  defined->rank = (int)dcnf->defined.size;
}

static void add_row(Reader* reader, int tag) {
  Dcnf* dcnf = reader->dcnf;
  const DcnfVariable* output = 0;
  Ints* rows = tag == 'k' ? &dcnf->cubes : &dcnf->residual;
  if (tag == 'g') {
    output = &dcnf->variables[reader->row.size ? abs(reader->row.at[0]) : 0];
    if (!output->rank) fail(reader, "a 'g' line must start with a variable that has a twin");
    rows = &dcnf->definitions[output->rank - 1];
  }
  for (size_t i = 0; i < reader->row.size; ++i) {
    DcnfVariable* variable = &dcnf->variables[abs(reader->row.at[i])];
    if (variable->partner && (tag == 'k') != variable->level % 2) {
      fail(reader, "a twin in a clause, or a defined variable in a cube");
    }
    if (output && (variable->rank > output->rank || variable->level > output->level)) {
      fail(reader, "a definition uses a later variable");
    }
    *(tag == 'k' ? &variable->in_cube : &variable->in_clause) = 1;
  }
  ints_push(&reader->row, 0);
  ints_append(rows, &reader->row);
  if (tag != 'k') ints_append(&dcnf->clauses, &reader->row);
}

/* In a merged DCNF an input may occur in cubes alone, so there the number tells. */
static void mark_fresh(Dcnf* dcnf) {
  for (DcnfVariable* at = dcnf->variables + 1; at <= dcnf->variables + dcnf->count; ++at) {
    if (at->level % 2 == 0 || at->in_clause) continue;
    at->fresh = at->partner || (dcnf->merged ? at->name >= dcnf->merged : at->in_cube);
  }
}

static void read_records(Reader* reader, int tag, long cubes) {
  long clauses = reader->dcnf->header_clauses;
  for (int section = 0; tag != EOF; tag = next(reader, 1)) {
    if (tag == '-' || isdigit(tag)) {
      ungetc(tag, reader->in);
    } else if (tag != 't' && tag != 'g' && tag != 'k') {
      fail(reader, "expected a 't', 'g' or 'k' line, or a clause");
    }
    const int place = tag == 't' ? 0 : tag == 'k' ? 2 : 1;
    if (place < section) fail(reader, "the order is twins, clauses, cubes");
    section = place;
    read_row(reader);
    place ? add_row(reader, tag) : add_twins(reader);
    clauses -= place == 1;
    cubes -= place == 2;
  }
  if (clauses || cubes || ferror(reader->in)) {
    fail(reader, "the records do not match the header; the stream is truncated or damaged");
  }
  for (size_t i = 0; i < reader->dcnf->defined.size; ++i) {
    if (!reader->dcnf->definitions[i].size) fail(reader, "a 't' line has no 'g' line");
  }
}

int dcnf_read(Dcnf* dcnf, FILE* in, const char* name) {
  Reader reader = {.dcnf = dcnf, .in = in, .source = name ? name : "<stdin>", .line = 1};
  int c = getc(in);
  if (c == 0xff || c == 0xfe) fail(&reader, "this is UTF-16; save it as UTF-8 or ASCII");
  if (c != 0xef || getc(in) != 0xbb || getc(in) != 0xbf) ungetc(c, in); /* a byte-order mark */
  c = next(&reader, 1);
  if (c == EOF) fail(&reader, "the input is empty: it has no formula");
  if (c == 'p' && (c = next(&reader, 0)) == 'c') {
    if (ungetc('c', in) == EOF || ungetc('p', in) == EOF) fail(&reader, "cannot reread the header");
    return 0;
  }
  char rest[4] = {0};
  if (c != 'd' || fread(rest, 1, 3, in) != 3 || strcmp(rest, "cnf")) {
    fail(&reader, "expected the header 'p cnf' or 'p dcnf'");
  }
  dcnf->header_variables = number(&reader);
  dcnf->header_clauses = number(&reader);
  const long cubes = number(&reader);
  read_records(&reader, read_prefix(&reader), cubes);
  mark_fresh(dcnf);
  free(reader.row.at);
  free(reader.names);
  free(reader.seen);
  return 1;
}
