// A strategy as rules: each has a block, a cube of outer edges, and a move that wins in that cube.
//
// A block follows its first rule that applies. Where none does, any move will do; so its last rule
// needs no cube.
#pragma once

#include "checking/functions.hpp"

namespace dualcnf {

class DecisionList {
 public:
  struct Rule {
    Level block;
    Span<Edge> cube;
    Span<Edge> move;  // pairs of an input and its function
  };
  // What a move means for an input that it leaves out.
  enum Omitted { kAnyValue, kFalse };

  void add(const Rule& rule);
  uint32_t size() const { return blocks_.size(); }
  Rule operator[](uint32_t at) const { return {blocks_[at], cubes_[at], moves_[at]}; }
  size_t bytes() const { return sizeof(Edge) * (cubes_.values().size() + moves_.values().size()); }

  // For the player who wins with that value. The edges are of these gates, over that prefix. With
  // kAnyValue, an input that has one function in all its rules gets just that.
  Strategy strategy(const Gates& source, IntSpan prefix, bool value, Omitted omitted) const;

 private:
  Array<Level> blocks_;
  Table<Edge> cubes_, moves_;
};

}  // namespace dualcnf
