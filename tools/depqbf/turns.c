/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* Only the thread that holds the turn runs, so searches need no locks between them. They are one
 * process: its CPU time, its limits and its signals are theirs, and none can outlive it. The main
 * thread only keeps the clock. */
#include "turns.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MOST_TAKERS = 4, STACK_BYTES = 16 << 20 };
/* Turns start short, for formulas that one search solves at once, and grow, to spare the cache. */
static const double SHORTEST = 0.003, LONGEST = 0.1, GROWTH = 1.0 / 16; /* seconds */

typedef struct {
  void (*work)(void);
  int share; /* 0 once the work has returned */
  int started;
  double used; /* CPU seconds for each unit of its share */
} Taker;

int turns_due;
static Taker takers[MOST_TAKERS];
static int count;
static Taker* holder; /* or null, between turns */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t handed_over = PTHREAD_COND_INITIALIZER;

void turns_add(void (*work)(void), int share) {
  takers[count++] = (Taker){.work = work, .share = share, .used = holder ? holder->used : 0};
}

void turns_set_share(int share) { holder->share = share; }

void turns_pass(void) {
  pthread_mutex_lock(&lock);
  const Taker* self = holder;
  holder = 0;
  pthread_cond_broadcast(&handed_over);
  while (self->share && holder != self) pthread_cond_wait(&handed_over, &lock);
  pthread_mutex_unlock(&lock);
}

static void* take_turns(void* taker) {
  ((Taker*)taker)->work();
  turns_set_share(0);
  turns_pass();
  return 0;
}

static void start(Taker* taker) {
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  if (pthread_create(&thread, &attributes, take_turns, taker)) {
    fputs("dual-depqbf: out of memory or threads\n", stderr);
    exit(2);
  }
  pthread_attr_destroy(&attributes);
  taker->started = 1;
}

static double cpu_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

static void give_turn(Taker* taker, double seconds) {
  struct timespec end;
  clock_gettime(CLOCK_REALTIME, &end);
  end.tv_nsec += 1e9 * seconds;
  end.tv_sec += end.tv_nsec / 1000000000;
  end.tv_nsec %= 1000000000;
  pthread_mutex_lock(&lock);
  __atomic_store_n(&turns_due, 0, __ATOMIC_RELAXED);
  holder = taker;
  if (!taker->started) start(taker);
  pthread_cond_broadcast(&handed_over);
  while (holder && pthread_cond_timedwait(&handed_over, &lock, &end) != ETIMEDOUT) continue;
  __atomic_store_n(&turns_due, 1, __ATOMIC_RELAXED);
  while (holder) pthread_cond_wait(&handed_over, &lock);
  pthread_mutex_unlock(&lock);
}

static Taker* furthest_behind(void) {
  Taker* behind = 0;
  for (Taker* taker = takers; taker < takers + count; ++taker) {
    if (taker->share && (!behind || taker->used < behind->used)) behind = taker;
  }
  return behind;
}

void turns_run(void) {
  const double begun = cpu_seconds();
  for (Taker* taker; (taker = furthest_behind());) {
    const double before = cpu_seconds(), seconds = SHORTEST + GROWTH * (before - begun);
    const int share = taker->share;
    give_turn(taker, seconds < LONGEST ? seconds : LONGEST);
    taker->used += (cpu_seconds() - before) / share;
  }
}
