// Look-ahead for cube-and-conquer (Heule, Kullmann, Wieringa and Biere, 2011), on a circuit.
//
// It offers only an outermost open input, so the formula is the OR or the AND of its two cofactors.
// Which one is a guess: the input whose two values both leave the least of the circuit.
#pragma once

#include "engines/minimax/cofactor.hpp"

namespace dualcnf {

struct Lookahead {
  std::optional<bool> value;  // if the cube decides the circuit, as a code for no legal move does
  Ints implied;               // the unit and pure literals that follow
  int32_t variable = 0;       // to split on, if there is no value
};

Lookahead look_ahead(const Circuit& circuit, IntSpan cube, size_t most_candidates);

}  // namespace dualcnf
