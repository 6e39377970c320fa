/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Structural hashing of definitions. Two are the same if their clauses are, but for the defined
 * variable and its sign. Hashes only choose an order and a slot: keys are compared in full. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "fold.h"

struct FoldEntry {
  Ints key;
  int literal; /* that the key defines */
};

typedef struct {
  const int* at; /* the defined literal, and then the others, sorted */
  uint64_t hash; /* of the others */
} Row;

static uint64_t mix(uint64_t hash, int value) {
  hash = (hash + (uint32_t)value + 1) * 0x9e3779b97f4a7c15;
  return hash ^ hash >> 29;
}

static int by_hash(const void* a, const void* b) {
  const uint64_t x = ((const Row*)a)->hash, y = ((const Row*)b)->hash;
  return (x > y) - (x < y);
}

static int same_row(const int* a, const int* b) {
  while (*a && *a == *b) ++a, ++b;
  return *a == *b;
}

/* The rows in a standard order, without repeats, and with 1 and -1 for the defined literal. */
static struct FoldEntry entry_of(const Ints* rows, int kind) {
  Row* sorted = allocate(0, rows->size / 2, sizeof(Row));
  size_t count = 0, kept = 0;
  for (size_t at = 0; at < rows->size; ++at, ++count) {
    sorted[count].at = rows->at + at;
    while (rows->at[++at]) sorted[count].hash = mix(sorted[count].hash, rows->at[at]);
  }
  qsort(sorted, count, sizeof(Row), by_hash);
  for (size_t i = 0; i < count; ++i) {
    if (!kept || !same_row(sorted[kept - 1].at, sorted[i].at)) sorted[kept++] = sorted[i];
  }
  struct FoldEntry entry = {.literal = sorted[0].at[0]};
  ints_push(&entry.key, kind);
  for (size_t i = 0; i < kept; ++i) {
    const int* literal = sorted[i].at;
    ints_push(&entry.key, *literal == entry.literal ? 1 : -1);
    while (*literal++) ints_push(&entry.key, *literal);
  }
  free(sorted);
  return entry;
}

FoldTable fold_table(size_t definitions) {
  const size_t size = 2 * definitions + 1;
  return (FoldTable){allocate(0, size, sizeof(struct FoldEntry)), size};
}

int fold_lookup(FoldTable* table, const Ints* rows, int kind) {
  const struct FoldEntry entry = entry_of(rows, kind);
  uint64_t hash = 0;
  for (size_t i = 0; i < entry.key.size; ++i) hash = mix(hash, entry.key.at[i]);
  size_t slot = hash % table->size;
  for (; table->slots[slot].literal; slot = (slot + 1) % table->size) {
    const struct FoldEntry* other = &table->slots[slot];
    if (other->key.size != entry.key.size ||
        memcmp(other->key.at, entry.key.at, entry.key.size * sizeof(int)))
      continue;
    free(entry.key.at);
    return entry.literal < 0 ? -other->literal : other->literal;
  }
  table->slots[slot] = entry;
  return 0;
}

void fold_table_free(FoldTable* table) {
  for (size_t slot = 0; slot < table->size; ++slot) free(table->slots[slot].key.at);
  free(table->slots);
}
