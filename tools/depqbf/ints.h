/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Memory for the patch, which ends the program where there is none. */
#ifndef INTS_H
#define INTS_H

#include "dcnf.h"

typedef DcnfInts Ints;

static inline void* allocate(void* old, size_t count, size_t size) {
  void* block = old ? realloc(old, count * size) : calloc(count + 1, size);
  if (block) return block;
  fputs("dual-depqbf: out of memory\n", stderr);
  exit(2);
}

static inline void ints_push(Ints* ints, int value) {
  if (ints->size == ints->room) {
    ints->at = allocate(ints->at, ints->room = 2 * ints->room + 8, sizeof(int));
  }
  ints->at[ints->size++] = value;
}

static inline void ints_append(Ints* ints, const Ints* more) {
  for (size_t i = 0; i < more->size; ++i) ints_push(ints, more->at[i]);
}

#endif
