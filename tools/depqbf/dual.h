/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* What the patch calls. Files that need DepQBF's static functions are included at the end of
 * qdpll.c. On plain QDIMACS and in the stock search, `dual_active` is 0 and DepQBF is as it was. */
#ifndef DUAL_H
#define DUAL_H

#include "flags.h"
#include "fold.h"
#include "ints.h"
#include "process.h"
#include "qdpll.h"
#include "qdpll_mem.h"
#include "qdpll_pcnf.h"
#include "turns.h"

/* searches.c. The first returns only if the stream holds plain QDIMACS. */
void searches_run(FILE* in, const char* name, char** arguments, int qdimacs);
void searches_covered(void);
void searches_step(QDPLL* qdpll);
void searches_allocating(QDPLLMemMan* memory);

/* dual_load.c */
extern __thread int dual_active;
extern __thread ConstraintList dual_seeds;
extern __thread char* dual_true; /* by literal */

/* dual_dependencies.c */
extern __thread int dual_is_free;        /* whether decisions may leave the prefix's order */
extern __thread unsigned dual_too_early; /* the level of a decision to take back, or 0 */

/* dual_search.c */
void dual_start(QDPLL* qdpll);
int dual_is_short(const Constraint* constraint);
Constraint* dual_propagate(QDPLL* qdpll, const Var* var);
void dual_undo(QDPLL* qdpll, Var* var);
void dual_decide(QDPLL* qdpll);
int dual_is_solved(QDPLL* qdpll);
void dual_cover(QDPLL* qdpll, LitIDStack* cube);
int dual_is_stuck(QDPLL* qdpll, Var* var, QDPLLQuantifierType player);
void dual_learn(QDPLL* qdpll, LitIDStack* row, QDPLLQuantifierType player);
int dual_restart(QDPLL* qdpll, unsigned level);

#endif
