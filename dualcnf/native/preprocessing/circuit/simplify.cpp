// Circuit simplification (thesis 4.3.1): constants, flattening, hashing, and φ ∧ F(φ) = φ ∧
// F(true).
//
// Inside one operand of an AND, its other operands may be taken as true, since the AND is false
// anyway where they are not. That holds down to the first shared gate, which has readers that may
// not assume so, and for the output's operands everywhere. The output stays the same function of
// the same inputs, so there is nothing to undo.
#include "core/interrupts.hpp"
#include "preprocessing/circuit/circuit.hpp"

namespace dualcnf {
namespace {

class Simplifier {
 public:
  explicit Simplifier(const Circuit& circuit)
      : old_(circuit),
        new_{circuit.prefix, Gates(circuit.gates.inputs()), Gates::kTrue, {}},
        fanouts_(fanouts(circuit)),
        copies_(circuit.gates.nodes(), kNone),
        known_(circuit.gates.nodes(), kNone) {}

  Circuit run() {
    const Gates& gates = old_.gates;
    for (uint32_t node = 0; !gates.is_gate(node); ++node) copies_[node] = make_lit(node);
    std::vector<Edge> roots = flatten({&old_.output, 1}, kAndGate);
    for (Edge root : roots) {
      if (var_of(root) != 0) known_[var_of(root)] = negated(root) & 1;
      fanouts_[var_of(root)] += 2;  // so that it gets a copy of its own
    }
    for (uint32_t node = gates.inputs() + 1; node < gates.nodes(); ++node) {
      if (fanouts_[node] > 1) copies_[node] = copy_tree(node);
    }
    for (Edge& root : roots) root = copies_[var_of(root)] ^ is_negative(root);
    assert(path_.empty() && assumed_.empty());
    new_.output = new_.gates.all(roots);
    new_.two_sided.resize(new_.gates.nodes());
    return std::move(new_);
  }

 private:
  struct Frame {
    uint32_t node;               // an old gate that is being copied
    std::vector<Edge> operands;  // the first `done` are edges of the new gates
    size_t done;                 // how many operands are copied
    size_t assumed;              // where its part of `assumed_` starts
  };

  // The operands of a gate of that kind. An AND takes over those of the ANDs that only it reads.
  std::vector<Edge> flatten(Span<Edge> operands, GateKind kind) const {
    std::vector<Edge> pending(operands.begin(), operands.end()), leaves;
    if (kind != kAndGate) return pending;
    while (!pending.empty()) {
      const Edge edge = pending.back();
      const uint32_t node = var_of(edge);
      pending.pop_back();
      if (is_negative(edge) || !is_private(node) || old_.gates.kind(node) != kAndGate) {
        leaves.push_back(edge);
      } else {
        const Span<Edge> inner = old_.gates.operands(node);
        pending.insert(pending.end(), inner.begin(), inner.end());
      }
    }
    return leaves;
  }

  bool is_private(uint32_t node) const { return old_.gates.is_gate(node) && fanouts_[node] == 1; }

  // Operands that are known become constants here, before their siblings can be assumed.
  Frame enter(uint32_t node) {
    assert(old_.gates.is_gate(node) && copies_[node] == kNone);
    const GateKind kind = old_.gates.kind(node);
    Frame frame{node, flatten(old_.gates.operands(node), kind), 0, assumed_.size()};
    for (Edge& edge : frame.operands) {
      Edge& value = known_[var_of(edge)];
      if (value != kNone) {
        edge = value ^ is_negative(edge);
      } else if (kind == kAndGate) {
        value = !is_negative(edge);
        assumed_.push_back(var_of(edge));
      }
    }
    return frame;
  }

  // An AND of two ORs may be an if-then-else or an XOR, as AIGs spell them.
  Edge make(GateKind kind, std::vector<Edge>& operands) {
    Gates& gates = new_.gates;
    const auto is_pair = [&](Edge edge) {
      return is_negative(edge) && gates.is_gate(var_of(edge)) &&
             gates.kind(var_of(edge)) == kAndGate && gates.operands(var_of(edge)).size() == 2;
    };
    if (kind != kAndGate || operands.size() != 2 || !is_pair(operands[0]) || !is_pair(operands[1]))
      return gates.make(kind, operands);
    Table<Edge> clauses;
    for (Edge edge : operands) {
      for (Edge operand : gates.operands(var_of(edge))) clauses.push(negated(operand));
      clauses.end_row();
    }
    return gates.conjunction(clauses);
  }

  // Copies a shared gate and the private ones below it. Earlier shared gates have their copies.
  Edge copy_tree(uint32_t root) {
    for (path_.push_back(enter(root));;) {
      poll_.tick();
      Frame& frame = path_.back();
      if (frame.done < frame.operands.size()) {
        Edge& edge = frame.operands[frame.done];
        if (copies_[var_of(edge)] == kNone) {
          assert(is_private(var_of(edge)));  // or an assumption would reach its other readers
          path_.push_back(enter(var_of(edge)));
        } else {
          edge = copies_[var_of(edge)] ^ is_negative(edge);
          ++frame.done;
        }
        continue;
      }
      const Edge copy = make(old_.gates.kind(frame.node), frame.operands);
      copies_[frame.node] = copy;
      new_.two_sided.resize(new_.gates.nodes());
      if (old_.two_sided[frame.node]) new_.two_sided[var_of(copy)] = true;
      for (; assumed_.size() > frame.assumed; assumed_.pop_back()) known_[assumed_.back()] = kNone;
      path_.pop_back();
      if (path_.empty()) return copy;
    }
  }

  const Circuit& old_;             // what is simplified
  Circuit new_;                    // the copy so far
  Array<uint32_t> fanouts_;        // by old node; the output's operands count as shared
  Array<Edge> copies_;             // by old node: its new edge, or kNone
  Array<Edge> known_;              // by old node: the constant that it may be taken as, or kNone
  std::vector<uint32_t> assumed_;  // the nodes that are known only along `path_`
  std::vector<Frame> path_;        // from a shared gate down to the one at hand
  InterruptPoll poll_;
};

}  // namespace

Circuit simplify(Circuit circuit) {
  constexpr int kMostRounds = 8;
  for (int round = 0; round < kMostRounds; ++round) {
    const size_t before = circuit.gates.wires();
    circuit = Simplifier(circuit).run();
    // A round that gains under half a percent is the last.
    if (round > 0 && circuit.gates.wires() >= before - before / 200) break;
  }
  return circuit;
}

}  // namespace dualcnf
