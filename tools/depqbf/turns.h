/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Searches that run side by side, and take turns where cores are too few. Nothing here knows of
 * DepQBF. */
#ifndef TURNS_H
#define TURNS_H

/* The work runs in a thread of its own, so its `__thread` variables are private. It must end the
 * program. With several cores, the first work has one to itself; any others get CPU time in
 * proportion to their shares, from now on. */
void turns_add(void (*work)(void), double share);
/* Changes the share of the work that calls it. */
void turns_set_share(double share);
/* On at most so many cores; 0 for all that the process may use. It does not return. */
void turns_run(int cores);
/* Returns only to the first that calls it. */
void turns_finish(void);
/* The CPU time of the process, as if its cores were one. */
double turns_seconds(void);

extern int turns_due;
void turns_pass(void);

/* Where work may be put aside. Call it often; it costs one load. */
static inline void turns_poll(void) {
  if (__atomic_load_n(&turns_due, __ATOMIC_RELAXED)) turns_pass();
}

#endif
