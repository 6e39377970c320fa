// Circuit simplification (thesis 4.3.1). Inside one operand of an AND, its other operands may be
// taken as true. That holds down to the first shared gate, and for the output's operands
// everywhere.
#include "circuit/network.hpp"
#include "core/pulse.hpp"

namespace dualcnf {
namespace {

class Simplifier {
 public:
  explicit Simplifier(const Game& game)
      : old_(game),
        new_{game.prefix, Network(game.network.inputs()), Aig::kTrue, {}},
        fanouts_(fanouts(game)),
        copies_(game.network.nodes(), kNone),
        known_(game.network.nodes(), kNone) {}

  Game run() {
    const Network& network = old_.network;
    for (uint32_t node = 0; !network.is_gate(node); ++node) copies_[node] = make_lit(node);
    std::vector<Edge> roots = flatten({&old_.output, 1}, true);
    for (Edge root : roots) {
      if (var_of(root) != 0) known_[var_of(root)] = negated(root) & 1;
      fanouts_[var_of(root)] += 2;  // so that it gets a copy of its own
    }
    for (uint32_t node = network.inputs() + 1; node < network.nodes(); ++node) {
      if (fanouts_[node] > 1) copies_[node] = copy_tree(node);
    }
    for (Edge& root : roots) root = copies_[var_of(root)] ^ is_negative(root);
    new_.output = new_.network.all(roots);
    new_.two_sided.resize(new_.network.nodes());
    return std::move(new_);
  }

 private:
  struct Frame {
    uint32_t node;
    std::vector<Edge> operands;  // the first `done` are edges of the new network
    size_t done;
    size_t assumed;  // where its part of `assumed_` starts
  };

  std::vector<Edge> flatten(Span<Edge> operands, bool conjunction) const {
    std::vector<Edge> pending(operands.begin(), operands.end()), leaves;
    if (!conjunction) return pending;
    while (!pending.empty()) {
      const Edge edge = pending.back();
      const uint32_t node = var_of(edge);
      pending.pop_back();
      if (is_negative(edge) || !is_private(node) || old_.network.kind(node) != kAndGate) {
        leaves.push_back(edge);
      } else {
        const Span<Edge> inner = old_.network.operands(node);
        pending.insert(pending.end(), inner.begin(), inner.end());
      }
    }
    return leaves;
  }

  bool is_private(uint32_t node) const { return old_.network.is_gate(node) && fanouts_[node] == 1; }

  // Operands that are known become constants here, before their siblings can be assumed.
  Frame enter(uint32_t node) {
    const bool conjunction = old_.network.kind(node) == kAndGate;
    Frame frame{node, flatten(old_.network.operands(node), conjunction), 0, assumed_.size()};
    for (Edge& edge : frame.operands) {
      Edge& value = known_[var_of(edge)];
      if (value != kNone) {
        edge = value ^ is_negative(edge);
      } else if (conjunction) {
        value = !is_negative(edge);
        assumed_.push_back(var_of(edge));
      }
    }
    return frame;
  }

  Edge copy_tree(uint32_t root) {
    for (path_.push_back(enter(root));;) {
      pulse_.beat();
      Frame& frame = path_.back();
      if (frame.done < frame.operands.size()) {
        Edge& edge = frame.operands[frame.done];
        if (copies_[var_of(edge)] == kNone) {
          path_.push_back(enter(var_of(edge)));
        } else {
          edge = copies_[var_of(edge)] ^ is_negative(edge);
          ++frame.done;
        }
        continue;
      }
      const Edge copy = new_.network.make(old_.network.kind(frame.node), frame.operands);
      copies_[frame.node] = copy;
      new_.two_sided.resize(new_.network.nodes());
      if (old_.two_sided[frame.node]) new_.two_sided[var_of(copy)] = true;
      for (; assumed_.size() > frame.assumed; assumed_.pop_back()) known_[assumed_.back()] = kNone;
      path_.pop_back();
      if (path_.empty()) return copy;
    }
  }

  const Game& old_;
  Game new_;
  Array<uint32_t> fanouts_;
  Array<Edge> copies_;
  Array<Edge> known_;  // by old node: the constant that it may be taken as, or kNone
  std::vector<uint32_t> assumed_;
  std::vector<Frame> path_;
  Pulse pulse_;
};

}  // namespace

Game simplify(Game game) {
  constexpr int kRounds = 8;
  for (int round = 0; round < kRounds; ++round) {
    const size_t before = game.network.wires();
    game = Simplifier(game).run();
    if (round > 0 && game.network.wires() >= before - before / 200) break;
  }
  return game;
}

}  // namespace dualcnf
