/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
#include "flags.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Flags flags;

static const struct {
  const char* name;
  int* value;
  const char* help;
} table[] = {
    {"--no-turns", &flags.no_turns, "do not take turns with the stock search"},
    {"--no-dual", &flags.no_dual, "run only the stock search, on the clauses alone"},
    {"--no-fold", &flags.no_fold, "do not simplify the definitions first"},
    {"--no-seeding", &flags.no_seeding, "always cover the residual, and never seed it as cubes"},
    {"--no-dont-cares", &flags.no_dont_cares, "also decide what cannot reach the output"},
    {"--no-weights", &flags.no_weights, "start from DepQBF's own activities and values"},
    {"--no-luby", &flags.no_luby, "restart as DepQBF does"},
    {"--no-dependencies", &flags.no_dependencies, "always decide in the prefix's order"},
    {"--no-short", &flags.no_short, "propagate short clauses and seeds by DepQBF's watches"},
    {"--no-minimise", &flags.no_minimise, "do not minimise what is learned"},
};
enum { ROWS = sizeof table / sizeof *table };

static void refuse(const char* flag, const char* cause) {
  fprintf(stderr, "dual-depqbf: %s %s\n", flag, cause);
  exit(2);
}

int flags_take(int count, char** arguments) {
  int kept = 1;
  if (getenv("DUAL_DEPQBF_PARENT")) flags.jobs = 1; /* dualcnf solve counts it as one core */
  for (int i = 1; i < count; ++i) {
    int row = 0;
    while (row < ROWS && strcmp(arguments[i], table[row].name)) ++row;
    if (row < ROWS) {
      *table[row].value = 1;
    } else if (!strncmp(arguments[i], "--jobs=", 7)) {
      char rest;
      if (sscanf(arguments[i], "--jobs=%4d%c", &flags.jobs, &rest) != 1 || flags.jobs < 1)
        refuse(arguments[i], "needs a number of cores, at least 1");
    } else {
      arguments[kept++] = arguments[i];
    }
  }
  arguments[kept] = 0;
  if (flags.no_turns && flags.no_dual) refuse("--no-turns", "and --no-dual leave no search to run");
  return kept;
}

void flags_print_usage(void) {
  printf("On a DCNF:\n\n  %-32s%s\n", "--jobs=N", "use at most N cores");
  for (int row = 0; row < ROWS; ++row) printf("  %-32s%s\n", table[row].name, table[row].help);
}

/* These take the clauses for the whole formula, or print something that leaves the cubes out. */
void flags_refuse_unsound(char** arguments) {
  static const char* const unsound[] = {"--dep-man=qdag",    "--qbce-",
                                        "--qbcp-",           "--elim-univ-",
                                        "--empty-formula-",  "--no-spure-",
                                        "--no-cdcl",         "--no-sdcl",
                                        "--incremental-use", "--trace",
                                        "--pretty-print",    "--deps-only",
                                        "--qdag-print-deps", 0};
  for (; *arguments; ++arguments) {
    for (const char* const* start = unsound; *start; ++start) {
      if (strncmp(*arguments, *start, strlen(*start))) continue;
      refuse(*arguments, "ignores seed cubes, so it is unsound on a DCNF");
    }
  }
}
