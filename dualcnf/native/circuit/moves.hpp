// Assignments to the outermost block, for the `V` lines of an answer.
//
// An engine moves on the circuit's inputs alone. The block's defined variables read no other block,
// and following a definition never hurts (`definitions.hpp`), so the completed move still wins.
#pragma once

#include <optional>

#include "circuit/definitions.hpp"

namespace dualcnf {

// A literal for every variable of the block. Inputs that `moves` leaves out
// are false, and defined variables follow from their definitions.
Ints complete_moves(const DefinedCnf& formula, IntSpan moves);

// The moves that falsify a clause of universals, if there is one. Normalisation would empty it.
std::optional<Ints> falsify_universal_clause(IntSpan prefix, IntSpan clauses);

}  // namespace dualcnf
