// And-inverter graphs, with structural hashing and constant folding.
//
// An edge is twice a node, plus 1 if negated, as in AIGER. Node 0 is false; the inputs follow, and
// then the gates, each after its operands.
#pragma once

#include "core/flat.hpp"
#include "core/literal.hpp"

namespace dualcnf {

using Edge = uint32_t;

class Aig {
 public:
  static constexpr Edge kFalse = 0, kTrue = 1;
  struct Gate {
    Edge left, right;
  };

  explicit Aig(uint32_t inputs) : inputs_(inputs), table_(1024, 0) {}

  static Edge input(uint32_t index, bool negative = false) { return make_lit(index + 1, negative); }
  uint32_t inputs() const { return inputs_; }
  uint32_t nodes() const { return inputs_ + 1 + gates_.size(); }
  bool is_gate(uint32_t node) const { return node > inputs_; }
  Gate gate(uint32_t node) const { return gates_[node - inputs_ - 1]; }

  Edge both(Edge a, Edge b);
  Edge either(Edge a, Edge b) { return negated(both(negated(a), negated(b))); }
  Edge choose(Edge condition, Edge then, Edge otherwise);
  Edge differ(Edge a, Edge b) { return choose(a, negated(b), b); }

 private:
  uint32_t& slot(Gate gate);
  Edge absorb(Edge a, Edge b);

  uint32_t inputs_;
  Array<Gate> gates_;
  Array<uint32_t> table_;  // nodes; 0 where free
};

// Copies the cones of `outputs` into `target`, and rewrites `outputs` to the copies. Input i
// becomes `images[i]`, an edge of the target; where that is kNone, it becomes the copy of
// `functions[i]`. Throws std::invalid_argument if functions depend on each other in a cycle.
void compose(const Aig& source, Span<Edge> images, Span<Edge> functions, std::vector<Edge>& outputs,
             Aig& target);

}  // namespace dualcnf
