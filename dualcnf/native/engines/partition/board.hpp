// The layers of partition search, with the values that the play has given them.
//
// An AND's outer operands become a gate of their own, and so on outward. So all that earlier blocks
// say about a clause is one signal, and few signals cross from layer to layer. In a game they are
// the board. Regrouping an AND keeps its function.
#pragma once

#include "engines/refinement/layers.hpp"

namespace dualcnf {

using Truth = Array<uint8_t>;  // by edge, for the layers that have moved

// The output's block is the last.
class Board : public Layers {
 public:
  explicit Board(const Circuit& circuit);

  bool holds(Edge edge) const { return truth[edge]; }
  // Those that feed the output, operands first.
  Span<uint32_t> nodes(Level level) const { return nodes_[level]; }
  // Whether a node reads its own block alone.
  bool is_local(Edge edge) const { return local_[var_of(edge)]; }

  Truth truth;

 private:
  Edge make(GateKind kind, std::vector<Edge> operands);
  Edge chain(std::vector<Edge>& operands);

  Array<uint8_t> local_;  // by node
  Table<uint32_t> nodes_;
};

}  // namespace dualcnf
