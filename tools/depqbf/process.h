/* SPDX-License-Identifier: MIT OR GPL-3.0-or-later */
/* How the program ends: never after its parent, and never in silence with its answer unwritten. */
#ifndef PROCESS_H
#define PROCESS_H

void process_start(void);

#endif
