/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
#include "process.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

enum { LOOK_EVERY = 100 * 1000 }; /* microseconds of work */

static pid_t parent;

static void check_output(void) {
  if (!fflush(stdout) && !ferror(stdout)) return;
  fprintf(stderr, "dual-depqbf: cannot write the answer: %s\n", strerror(errno));
  _exit(2);
}

/* Linux's own signal for this comes when the parent's thread ends, which may be much sooner. */
static void look_for_parent(int unused) {
  (void)unused;
  if (getppid() != parent) _exit(128 + SIGHUP);
}

void process_start(void) {
  atexit(check_output);
  /* A parent that names itself may be gone already. Any other may have asked for nohup. */
  const char* named = getenv("DUAL_DEPQBF_PARENT");
  struct sigaction hangup, look = {.sa_handler = look_for_parent, .sa_flags = SA_RESTART};
  sigaction(SIGHUP, 0, &hangup);
  if (!named && hangup.sa_handler == SIG_IGN) return;
  parent = named && kill(atoi(named), 0) ? -1 : getppid();
  sigaction(SIGVTALRM, &look, 0);
  setitimer(ITIMER_VIRTUAL, &(struct itimerval){{0, LOOK_EVERY}, {0, LOOK_EVERY}}, 0);
}
