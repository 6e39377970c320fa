// A node that is needed costs nothing more. Between two calls, every node costs one.
#include "engines/partition/implicant.hpp"

#include <utility>

namespace dualcnf {
namespace {

constexpr uint32_t kDearest = 1 << 20;

}  // namespace

Implicant::Implicant(const Board& board, uint64_t& steps)
    : board_(board), truth_(board.truth), steps_(steps), costs_(board.gates().nodes(), 1) {}

// Bottom up, as if the layer were a tree.
void Implicant::estimate_costs() {
  const Gates& gates = board_.gates();
  for (uint32_t node : board_.nodes(level_)) {
    uint32_t sum = 0;
    if (!board_.is_local(make_lit(node))) {
      const Span<Edge> in = gates.operands(node);
      const GateKind kind = gates.kind(node);
      if (kind == kIteGate) {
        sum = cost(in[0]) + cost(in[2 - truth_[in[0]]]);
      } else if (kind == kAndGate && !truth_[make_lit(node)]) {
        sum = kDearest;
        for (Edge edge : in) sum = std::min(sum, truth_[edge] ? kDearest : cost(edge));
      } else {
        for (Edge edge : in) sum = std::min(kDearest, sum + cost(edge));
      }
      steps_ += 1 + in.size() / 8;
    }
    costs_[node] = sum;
  }
}

void Implicant::need(Edge edge) {
  if (std::exchange(costs_[var_of(edge)], 0) == 0) return;
  edge ^= !truth_[edge];
  if (board_.level(edge) < level_) return outer_.push_back(edge);
  const bool has_choice = is_negative(edge) && board_.gates().kind(var_of(edge)) == kAndGate;
  (has_choice ? choices_ : forced_).push_back(edge);
}

void Implicant::justify(Edge edge) {
  const Span<Edge> in = board_.gates().operands(var_of(edge));
  const GateKind kind = board_.gates().kind(var_of(edge));
  steps_ += 1 + in.size() / 8;
  if (kind == kIteGate) {
    need(in[0]), need(in[2 - truth_[in[0]]]);
  } else if (kind == kAndGate && is_negative(edge)) {
    Edge best = kNone;
    for (Edge operand : in) {
      if (!truth_[operand] && (best == kNone || cost(operand) < cost(best))) best = operand;
    }
    need(best);
  } else {
    for (Edge operand : in) need(operand);
  }
}

void Implicant::regress(std::vector<Edge>& cube, Level level) {
  level_ = level;
  outer_.clear();
  for (Edge edge : cube) {
    assert(truth_[edge] && board_.level(edge) <= level);
    if (board_.level(edge) < level) need(edge);
  }
  estimate_costs();
  for (Edge edge : cube) need(edge);
  while (!forced_.empty() || !choices_.empty()) {
    std::vector<Edge>& pending = forced_.empty() ? choices_ : forced_;
    const Edge edge = pending.back();
    pending.pop_back();
    justify(edge);
  }
  for (uint32_t node : board_.nodes(level)) costs_[node] = 1;
  for (Edge edge : outer_) costs_[var_of(edge)] = 1;
  cube.swap(outer_);
}

}  // namespace dualcnf
