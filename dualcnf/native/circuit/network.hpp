// A circuit of wide AND, XOR and if-then-else gates. Making a gate folds constants, and finds an
// equal gate if there is one. OR is a negated AND, so De Morgan forms are found too.
#pragma once

#include "circuit/tseitin.hpp"
#include "core/aig.hpp"
#include "core/table.hpp"
#include "core/variables.hpp"
#include "dual/view.hpp"

namespace dualcnf {

// Edges are as in an Aig: node 0 is false, and the inputs follow.
class Network {
 public:
  explicit Network(uint32_t inputs) : inputs_(inputs), table_(1024, 0) {}

  uint32_t inputs() const { return inputs_; }
  uint32_t nodes() const { return inputs_ + 1 + kinds_.size(); }
  bool is_gate(uint32_t node) const { return node > inputs_; }
  GateKind kind(uint32_t node) const { return GateKind(kinds_[node - inputs_ - 1]); }
  Span<Edge> operands(uint32_t node) const { return operands_[node - inputs_ - 1]; }
  size_t wires() const { return operands_.values().size(); }

  // A free variable, as a node with no kind and no operands.
  Edge add_variable();
  // This reorders the operands.
  Edge all(std::vector<Edge>& operands);
  Edge differ(Edge a, Edge b);
  Edge choose(Edge test, Edge then, Edge otherwise);
  Edge make(GateKind kind, std::vector<Edge>& operands);

 private:
  Edge both(Edge a, Edge b);
  Edge find_or_add(GateKind kind, Span<Edge> operands);
  uint32_t& slot(GateKind kind, Span<Edge> operands);

  uint32_t inputs_;
  Array<uint8_t> kinds_;
  Table<Edge> operands_;
  Array<uint32_t> table_;  // nodes; 0 where free
};

// A formula as a circuit.
struct Game {
  Ints prefix;  // of the inputs
  Network network;
  Edge output;
  // By node: whether it came from a two-sided gate. The others need only one direction.
  std::vector<bool> two_sided;
};

// Every definition becomes gates, an I-definition as x := γ, and the residual is the output.
Game lift(const DcnfView& dcnf);
// Constants, flattening, hashing and φ ∧ F(φ) = φ ∧ F(true), for a few rounds.
Game simplify(Game game);
// How many gates that feed the output read each node.
Array<uint32_t> fanouts(const Game& game);
// Gate variables are numbered from `last` + 1. Throws std::overflow_error if numbers run out.
Encoding encode(const Game& game, int32_t last);
// The gates as rows, numbered in the same way. The last is the output.
Ints list_gates(const Game& game, int32_t last);

}  // namespace dualcnf
