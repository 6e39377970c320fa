// One player's side of an expansion (Bloem and others, 2018): copies of the circuit, each under an
// assignment to all of the opponent's inputs.
//
// An own input is copied once for each assignment to the inputs outside it, as in ∀Exp+Res. A
// winning strategy would satisfy all copies at once, so if they are unsatisfiable the player has
// lost. Gates are hashed, so what two copies have in common is encoded once.
#pragma once

#include <functional>
#include <unordered_map>

#include "preprocessing/circuit/clausifier.hpp"

namespace dualcnf {

class Instances {
 public:
  // The circuit must outlive this. The universal player wants its output false.
  Instances(const Circuit& circuit, bool universal);

  // Adds the copy under these values, one for each of the opponent's inputs in prefix order, and
  // returns the clauses that assert it. Variables are numbered as they are first needed.
  Ints add(Span<uint8_t> opponent);
  // The player's inputs in a copy, given which variables a model makes true.
  std::vector<uint8_t> moves(uint32_t copy, const std::function<bool(uint32_t)>& holds) const;
  size_t wires() const { return gates_.wires(); }

 private:
  const Circuit& circuit_;                             // what is copied
  const bool universal_;                               // whose side this is
  std::vector<uint32_t> cone_;                         // the gates that feed the output
  std::vector<std::pair<uint32_t, uint32_t>> blocks_;  // first input and count
  Gates gates_{0};                                     // all the copies
  std::unordered_map<uint64_t, uint32_t> contexts_;    // a tree of the opponent's moves
  std::unordered_map<uint64_t, Edge> first_copies_;    // an own block's first edge, by context
  Table<Edge> copies_;                                 // per copy, the first edge of each own block
  Array<Edge> images_;     // by node of the circuit: its edge in the latest copy
  Clausifier clausifier_;  // of the copies
};

}  // namespace dualcnf
