// Hashed gates: wide AND, XOR and if-then-else. Formulas and strategies are both made of them.
//
// Making a gate folds constants, and finds an equal gate if there is one. OR is a negated AND, so
// De Morgan forms are found too. Every rule is an identity of Boolean functions, so an edge always
// has the function that was asked for. This is structural hashing (Kuehlmann and Krohm, 1997).
//
// An edge is twice a node, plus 1 if negated, as in AIGER. Node 0 is false; the inputs follow, and
// then the gates, each after its operands.
#pragma once

#include "core/flat.hpp"
#include "core/literal.hpp"
#include "core/table.hpp"

namespace dualcnf {

using Edge = uint32_t;

// Python numbers the kinds alike. An OR is only ever in a file's list of gates.
enum GateKind : int32_t { kNoGate, kAndGate, kOrGate, kXorGate, kIteGate };

class Gates {
 public:
  static constexpr Edge kFalse = 0, kTrue = 1;

  explicit Gates(uint32_t inputs) : inputs_(inputs), table_(1024, 0) {}

  static Edge input(uint32_t index, bool negative = false) { return make_lit(index + 1, negative); }
  uint32_t inputs() const { return inputs_; }
  uint32_t nodes() const { return inputs_ + 1 + kinds_.size(); }
  bool is_gate(uint32_t node) const { return node > inputs_; }
  // A gate, and no variable that was added later.
  bool has_operands(uint32_t node) const { return is_gate(node) && kind(node) != kNoGate; }
  GateKind kind(uint32_t node) const { return GateKind(kinds_[node - inputs_ - 1]); }
  Span<Edge> operands(uint32_t node) const { return operands_[node - inputs_ - 1]; }
  size_t wires() const { return operands_.values().size(); }

  // A free variable, as a node with no kind and no operands.
  Edge add_variable();
  Edge both(Edge a, Edge b);
  Edge either(Edge a, Edge b) { return negated(both(negated(a), negated(b))); }
  Edge differ(Edge a, Edge b);
  Edge choose(Edge test, Edge then, Edge otherwise);
  // The AND of any number, and a gate of any kind. Both may reorder and drop operands.
  Edge all(std::vector<Edge>& operands);
  Edge make(GateKind kind, std::vector<Edge>& operands);
  // The same function from ANDs of two alone, as AIGER has them.
  Edge make_binary(GateKind kind, std::vector<Edge>& operands);
  // An edge that is true where all the clauses are. With `choices`, two that spell an if-then-else
  // or a XOR become that gate, which is smaller and hashes with its equals.
  Edge conjunction(const Table<Edge>& clauses, bool choices = true);
  // With no rule applied, so the operands must be no constants.
  Edge find_or_add(GateKind kind, Span<Edge> operands);

 private:
  Edge absorb(Edge a, Edge b);
  uint32_t& slot(GateKind kind, Span<Edge> operands);

  uint32_t inputs_;        // how many; they are the nodes from 1
  Array<uint8_t> kinds_;   // by gate: its GateKind
  Table<Edge> operands_;   // by gate; sorted, but for an if-then-else
  Array<uint32_t> table_;  // nodes by their hash; 0 where free
};

// Copies the cones of `outputs` into `target`, as ANDs of two, and rewrites `outputs` to the
// copies. Input i becomes `images[i]`, an edge of the target; where that is kNone, it becomes the
// copy of `functions[i]`. Throws std::invalid_argument if functions depend on each other in a
// cycle.
void compose(const Gates& source, Span<Edge> images, Span<Edge> functions,
             std::vector<Edge>& outputs, Gates& target);

}  // namespace dualcnf
