// A strategy from an expansion whose plays differ in the innermost block alone. It needs no proof.
//
// The loser's copies then share all of the loser's inputs, so that they are unsatisfiable says that
// one of the plays wins, whatever the loser does. When the plays part, the winner has seen every
// move of the loser. It can thus evaluate each copy, and follow the first play that wins.
#pragma once

#include "checking/functions.hpp"
#include "preprocessing/circuit/circuit.hpp"

namespace dualcnf {

// A play has a value for each input of the player who wins with `value`, in prefix order.
Strategy first_winning_play(const Circuit& circuit, bool value, const Table<uint8_t>& plays);

}  // namespace dualcnf
