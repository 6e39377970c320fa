/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* What the patch calls. On plain QDIMACS, `dual_active` stays 0 and DepQBF is as it was. */
#ifndef DUAL_H
#define DUAL_H

extern int dual_active;
extern ConstraintList dual_seeds;

/* dual_load.c. Returns 0 if the stream holds plain QDIMACS. */
int dual_load(QDPLL* qdpll, FILE* in, const char* name, char** arguments);
void dual_release(QDPLL* qdpll);
void dual_print_answer(QDPLL* qdpll);

/* dual_search.c */
int dual_residual_satisfied(QDPLL* qdpll);
int dual_cover(QDPLL* qdpll, LitIDStack* cube);
Var* dual_select(QDPLL* qdpll);

#endif
