// The circuit is copied gate by gate, and each AND becomes a chain with a link for each level.
#include "engines/partition/board.hpp"

#include "preprocessing/circuit/rebuild.hpp"

namespace dualcnf {
namespace {

constexpr size_t kManyLocal = 8;  // gates among the operands, which then get an AND of their own

}  // namespace

Board::Board(const Circuit& circuit)
    : Layers(circuit.prefix, Gates(circuit.prefix.size()), kNone), local_(gates_.nodes(), true) {
  output_ = rebuild_cone(circuit, [&](GateKind kind, std::vector<Edge>& operands) {
    return kind == kAndGate ? chain(operands) : make(kind, operands);
  });
  last_ = level(output_);
  truth.resize(2 * gates_.nodes());
  truth[Gates::kTrue] = true;

  Array<uint8_t> feeds(gates_.nodes());
  feeds[var_of(output_)] = true;
  for (uint32_t node = gates_.nodes() - 1; gates_.is_gate(node); --node) {
    for (Edge edge : gates_.operands(node)) feeds[var_of(edge)] |= feeds[node];
  }
  nodes_ = Table<uint32_t>::grouped(last_ + 1, [&](auto put) {
    for (uint32_t node = 1; node < feeds.size(); ++node) {
      if (feeds[node]) put(levels_[node], node);
    }
  });
}

Edge Board::make(GateKind kind, std::vector<Edge> operands) {
  const Edge result = gates_.make(kind, operands);
  add_levels();
  for (uint32_t node = local_.size(); node < gates_.nodes(); ++node) {
    const Span<Edge> in = gates_.operands(node);
    const auto is_own = [&](Edge edge) { return is_local(edge) && level(edge) == levels_[node]; };
    local_.push_back(std::all_of(in.begin(), in.end(), is_own));
  }
  return result;
}

Edge Board::chain(std::vector<Edge>& operands) {
  std::stable_sort(operands.begin(), operands.end(),
                   [&](Edge a, Edge b) { return level(a) < level(b); });
  Edge sofar = Gates::kTrue;
  for (size_t at = 0; at < operands.size();) {
    std::vector<Edge> link{sofar}, local;
    for (const Level own = level(operands[at]); at < operands.size(); ++at) {
      const Edge edge = operands[at];
      if (level(edge) != own) break;
      (is_local(edge) && gates_.is_gate(var_of(edge)) ? local : link).push_back(edge);
    }
    // Implicants then skip a move's own constraints in one step.
    if (local.size() >= kManyLocal) local.assign(1, make(kAndGate, local));
    link.insert(link.end(), local.begin(), local.end());
    sofar = make(kAndGate, std::move(link));
  }
  return sofar;
}

}  // namespace dualcnf
