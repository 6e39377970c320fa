/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* The flags that dual-depqbf adds to DepQBF's. */
#ifndef FLAGS_H
#define FLAGS_H

typedef struct {
  int no_turns, no_dual, no_fold, no_seeding, no_dont_cares, no_weights, no_luby, no_dependencies,
      no_short, no_minimise;
  int jobs; /* 0 for all cores */
} Flags;

extern Flags flags;

/* Takes its own flags out of the arguments, and returns how many are left. */
int flags_take(int count, char** arguments);
void flags_print_usage(void);
/* Ends the program with one line and exit code 2 if a flag of DepQBF's is unsound on a DCNF. */
void flags_refuse_unsound(char** arguments);

#endif
