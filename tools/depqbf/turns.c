/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* The searches are one process: its limits and its signals are theirs, and none can outlive it. The
 * main thread only keeps the clock, and says who may run. */
#define _GNU_SOURCE /* for the affinity */
#include "turns.h"

#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { MOST_TAKERS = 4, STACK_BYTES = 16 << 20 };
/* Turns start short, for formulas that one search solves at once, and grow, to spare the cache. */
static const double SHORTEST = 0.003, LONGEST = 0.1, GROWTH = 1.0 / 16; /* seconds */

typedef struct {
  void (*work)(void);
  double share;
  double used; /* seconds for each unit of its share */
  int started, may_run, runs;
} Taker;

int turns_due;
static Taker takers[MOST_TAKERS];
static int count;
static double overlap; /* CPU seconds that ran beside others */
static __thread Taker* self;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t handed_over = PTHREAD_COND_INITIALIZER;

void turns_add(void (*work)(void), double share) {
  pthread_mutex_lock(&lock);
  takers[count++] = (Taker){.work = work, .share = share, .used = self ? self->used : 0};
  pthread_mutex_unlock(&lock);
}

void turns_set_share(double share) {
  pthread_mutex_lock(&lock);
  self->share = share;
  pthread_mutex_unlock(&lock);
}

void turns_pass(void) {
  if (__atomic_load_n(&self->may_run, __ATOMIC_RELAXED)) return;
  pthread_mutex_lock(&lock);
  self->runs = 0;
  pthread_cond_broadcast(&handed_over);
  while (!self->may_run) pthread_cond_wait(&handed_over, &lock);
  self->runs = 1;
  pthread_mutex_unlock(&lock);
}

void turns_finish(void) {
  pthread_mutex_lock(&lock); /* for good, so that nobody takes its turn away */
  __atomic_store_n(&self->may_run, 1, __ATOMIC_RELAXED);
}

static double read_clock(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

double turns_seconds(void) {
  double beside;
  __atomic_load(&overlap, &beside, __ATOMIC_RELAXED);
  return read_clock(CLOCK_PROCESS_CPUTIME_ID) - beside;
}

static void* take_turns(void* taker) {
  (self = taker)->work();
  abort();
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
  taker->started = taker->runs = 1;
}

static int count_cores(void) {
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (!sched_getaffinity(0, sizeof allowed, &allowed)) return CPU_COUNT(&allowed);
#endif
  return sysconf(_SC_NPROCESSORS_ONLN);
}

/* Those who are furthest behind get the cores, once the others have stopped. */
static void hand_over(int cores) {
  int chosen[MOST_TAKERS] = {cores > 1};
  for (int left = cores - chosen[0]; left > 0; --left) {
    int behind = -1;
    for (int at = 0; at < count; ++at) {
      if (!chosen[at] && (behind < 0 || takers[at].used < takers[behind].used)) behind = at;
    }
    if (behind >= 0) chosen[behind] = 1;
  }
  for (int at = 0; at < count; ++at) {
    if (chosen[at] || !takers[at].may_run) continue;
    __atomic_store_n(&takers[at].may_run, 0, __ATOMIC_RELAXED);
    __atomic_store_n(&turns_due, 1, __ATOMIC_RELAXED);
    const double before = read_clock(CLOCK_MONOTONIC);
    while (takers[at].runs) pthread_cond_wait(&handed_over, &lock);
    takers[at].used += (read_clock(CLOCK_MONOTONIC) - before) / takers[at].share;
  }
  __atomic_store_n(&turns_due, 0, __ATOMIC_RELAXED);
  for (int at = 0; at < count; ++at) {
    __atomic_store_n(&takers[at].may_run, chosen[at], __ATOMIC_RELAXED);
    if (chosen[at] && !takers[at].started) start(takers + at);
  }
  pthread_cond_broadcast(&handed_over);
}

void turns_run(int cores) {
  if (!cores || cores > count_cores()) cores = count_cores();
  const double begun = turns_seconds();
  for (pthread_mutex_lock(&lock);;) {
    const double before = turns_seconds(), wanted = SHORTEST + GROWTH * (before - begun);
    const double seconds = wanted < LONGEST ? wanted : LONGEST;
    hand_over(cores);
    pthread_mutex_unlock(&lock);
    nanosleep(&(struct timespec){0, 1e9 * seconds}, 0);
    pthread_mutex_lock(&lock);
    int running = 0;
    for (Taker* taker = takers; taker < takers + count; ++taker) {
      running += taker->may_run;
      taker->used += taker->may_run * seconds / taker->share;
    }
    double beside = overlap + (turns_seconds() - before) * (running - 1) / running;
    __atomic_store(&overlap, &beside, __ATOMIC_RELAXED);
  }
}
