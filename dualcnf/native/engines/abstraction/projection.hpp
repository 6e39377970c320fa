// Takes the innermost block out of a condition, by putting in the moves that just made it true.
//
// Any functions of the outer blocks are moves that the winner could make, so the result is sound
// whichever are chosen. Each agrees with the current play, so the result is true in it.
//
// A constant answers little more than that play. So, as in QFun (Janota, 2018), a move may be a
// function; but it is read off the circuit, and needs no samples. Inputs are taken in order, and
// each is given the value that it has for as long as the reasons for the win allow that value.
#pragma once

#include "core/options.hpp"
#include "engines/abstraction/valuation.hpp"

namespace dualcnf {

enum class Moves { kConstants, kEquations, kFunctions };

Moves chosen_moves(const Options& options);

// Returns the condition without that block. `move` gains each input that was read, and its
// function.
Edge project(Valuation& valuation, Edge condition, Moves moves, std::vector<Edge>& move);

}  // namespace dualcnf
