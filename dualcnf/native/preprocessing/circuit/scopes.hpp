// For each input of a circuit, the smallest subcircuit into which its quantifier can be pushed.
//
// That is its first dominator on the way to the output that is read in one polarity only.
#pragma once

#include "preprocessing/circuit/circuit.hpp"
#include "preprocessing/circuit/clauses.hpp"

namespace dualcnf {

struct Scope {
  uint32_t input;              // a node
  uint32_t top;                // the dominator
  std::vector<uint32_t> cone;  // the input, and the nodes that read it; `top` only if no AND
  int64_t growth;              // in wires, if the cone is replaced by its cofactors
};

class Scopes {
 public:
  // The circuit must outlive this. Work is taken off `steps`.
  Scopes(const Circuit& circuit, const std::vector<bool>& kept, int64_t& steps);

  bool is_read(uint32_t node) const { return signs_[node] != 0; }
  bool is_monotone(uint32_t node) const { return signs_[node] != kBothWays; }
  // Whether that player gains from the node being true. It must be monotone.
  bool helps(uint32_t node, bool universal) const {
    return (signs_[node] == kWhenTrue) != universal;
  }
  // Blocks are counted over the inputs that are read or kept.
  Level level(uint32_t node) const { return levels_[node]; }
  // The nearest. It is right only while steps are left.
  uint32_t dominator(uint32_t node) const { return dominators_[node]; }
  Span<uint32_t> readers(uint32_t node) const { return readers_[node]; }
  size_t wires() const { return readers_.values().size(); }
  // None if it reads something further in, or has over `most` nodes.
  std::optional<Scope> find(uint32_t input, size_t most);

 private:
  void pass_down(uint32_t node);
  int64_t folded_wires(const Scope& scope, bool value);

  const Gates& gates_;
  int64_t& steps_;
  Array<Directions> signs_;     // by node: in which polarities the output reads it
  Array<Level> levels_;         // by node: the innermost block that it reads
  Array<uint32_t> dominators_;  // by node: the nearest; 0 for the output
  Table<uint32_t> readers_;     // by node
  Array<Edge> folded_;          // by node: a constant under the cofactor at hand, or else itself
  std::vector<bool> seen_;      // by node; all false outside `find`
};

}  // namespace dualcnf
