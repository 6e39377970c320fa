// Adapters between a formula's clauses and its circuit (thesis 6.4 and 7.2.2).
//
// Following a definition never hurts the existential player. So Skolem functions for the inputs win
// once the gates follow theirs, and Herbrand functions still win if they are shown those values in
// place of what is really played.
#pragma once

#include "preprocessing/undo/adapter.hpp"

namespace dualcnf {

// From the circuit back to the clauses, which are given as they were before normalisation.
Strategy undo_lifting(const DefinedCnf& formula, IntSpan given, bool value);

// The prefix with each defined variable in the first existential block behind its inputs.
Ints relocate(const DefinedCnf& formula);
// For Herbrand functions, which may now read a gate before it is played.
Strategy undo_relocation(const DefinedCnf& formula);

}  // namespace dualcnf
