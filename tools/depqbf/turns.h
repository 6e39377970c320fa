/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Searches that take turns on one core. Nothing here knows of DepQBF. */
#ifndef TURNS_H
#define TURNS_H

/* The work runs in a thread of its own, so its `__thread` variables are private. It gets CPU time
 * in proportion to its share, from now on. Work that returns just stops taking turns. */
void turns_add(void (*work)(void), int share);
/* Changes the share of the work that calls it. */
void turns_set_share(int share);
/* Returns once all work has returned. */
void turns_run(void);

extern int turns_due;
void turns_pass(void);

/* Where work may be put aside. Call it often; it costs one load. */
static inline void turns_poll(void) {
  if (__atomic_load_n(&turns_due, __ATOMIC_RELAXED)) turns_pass();
}

#endif
