// Comparators in any gate form, from their highest bit down.
//
// In a > b, the literals a and ¬b of the highest bit decide it wherever they agree. Once such a
// pair is found, it is forced to disagree, and the circuit above it is simulated again; then the
// next pair decides. The last one leaves a constant.
#include "core/interrupts.hpp"
#include "meaning/signals.hpp"

namespace dualcnf {
namespace {

constexpr size_t kNarrowestComparator = 3;
constexpr int kEvidence = 12;  // assignments of each kind, for a pair to count

class ComparatorSearch {
 public:
  explicit ComparatorSearch(Signals& signals) : signals_(signals), marks_(signals.gates.nodes()) {}

  void run() {
    InterruptPoll poll;
    for (uint32_t node = marks_.size() - 1; signals_.gates.is_gate(node); --node, poll.tick()) {
      const bool is_signal = signals_.literal(make_lit(node)) || node == var_of(signals_.output);
      if (!is_signal || signals_.covered[node] || signals_.steps <= 0) continue;
      if (signals_.traces[node].varies(2 * kEvidence)) examine(node);
    }
  }

 private:
  using Pair = std::pair<Edge, Edge>;

  void examine(uint32_t root) {
    Word a, b;
    leaves_.clear();
    bool ends = false;
    uint32_t floor = root;
    for (Pair pair; !ends && (pair = deciding(root, a.empty() ? 24 : 1000)).first != kNone;) {
      const Trace tie = signals_.trace(pair.first) ^ signals_.trace(pair.second);
      ends = (tie & signals_.traces[root]).none() || (tie & ~signals_.traces[root]).none();
      if (ends && a.empty()) return;  // as any AND does
      a.insert(a.begin(), pair.first), b.insert(b.begin(), negated(pair.second));
      leaves_.insert(leaves_.end(), {pair.first, pair.second});
      floor = std::min({floor, var_of(pair.first), var_of(pair.second)});
      change(var_of(pair.second), ~signals_.trace(pair.first) ^ is_negative(pair.second));
      if (signals_.steps <= 0 || !signals_.cone({make_lit(root)}, leaves_, floor, cone_)) break;
      for (uint32_t node : cone_) {
        if (signals_.gates.is_gate(node)) change(node, signals_.simulate(node));
      }
    }
    const bool or_equal = !signals_.traces[root].none();
    for (; !saved_.empty(); saved_.pop_back())
      signals_.traces[saved_.back().first] = saved_.back().second;
    if (!ends || a.size() < kNarrowestComparator) return;
    if (or_equal) std::swap(a, b);
    for (size_t i = 0; i < a.size(); ++i) {  // a > b is ¬b > ¬a, bit by bit
      if (signals_.literal(a[i]) < 0 && signals_.literal(b[i]) < 0)
        a[i] = negated(std::exchange(b[i], negated(a[i])));
    }
    const Word result{make_lit(root, or_equal)};
    if (!signals_.confirms({a, b}, result, greater)) return;
    signals_.report(kComparator, {a, b}, result);
  }

  void change(uint32_t node, const Trace& trace) {
    if (trace == signals_.traces[node]) return;
    saved_.emplace_back(node, signals_.traces[node]);
    signals_.traces[node] = trace;
  }

  // The earliest two literals that one definition reads, and that decide the root where they agree.
  // The way to them leads through nodes that decide it with one of their values.
  Pair deciding(uint32_t root, size_t most) {
    const Trace value = signals_.traces[root];
    Pair best{kNone, kNone};
    queue_.assign(1, {root, true}), marks_[root] = ++walk_;
    for (size_t at = 0; at < std::min(queue_.size(), most); ++at) {
      const auto [node, leads] = queue_[at];
      const Span<uint32_t> reads = signals_.reads(node);
      signals_.steps -= 3 * reads.size() * reads.size();
      for (uint32_t x : reads) {
        const Trace& own = signals_.traces[x];
        for (uint32_t y : reads) {
          if (x < y && y < var_of(best.second)) try_pair(x, y, value, best);
        }
        if (!signals_.gates.is_gate(x) || own.key() == 0) continue;
        const bool decides = (own & value).none() || (own & ~value).none() ||
                             (~own & value).none() || (~own & ~value).none();
        if ((decides || leads || !leaves_.empty()) && std::exchange(marks_[x], walk_) != walk_)
          queue_.emplace_back(x, decides);
      }
    }
    return best;
  }

  void try_pair(uint32_t x, uint32_t y, const Trace& value, Pair& best) const {
    for (int signs = 0; signs < 4; ++signs) {
      const Pair pair{make_lit(x, signs & 1), make_lit(y, signs & 2)};
      const Trace one = signals_.trace(pair.first), other = signals_.trace(pair.second);
      if (!((one & other & ~value) | (~one & ~other & value)).none()) continue;
      const Trace kinds[] = {one & other, ~one & ~other, one & ~other, ~one & other};
      const auto is_seen = [](const Trace& kind) { return kind.count() >= kEvidence; };
      const auto is_taken = [&](Edge leaf) { return var_of(leaf) == x || var_of(leaf) == y; };
      if (std::all_of(kinds, kinds + 4, is_seen) &&
          std::none_of(leaves_.begin(), leaves_.end(), is_taken))
        best = pair;
    }
  }

  static Word greater(Gates& gates, const std::vector<Word>& in) {
    Edge below = Gates::kFalse;
    for (size_t i = 0; i < in[0].size(); ++i)
      below = majority(gates, in[0][i], negated(in[1][i]), below);
    return {below};
  }

  Signals& signals_;
  Array<uint32_t> marks_;  // by node: the last walk that met it
  uint32_t walk_ = 0;
  std::vector<std::pair<uint32_t, bool>> queue_;  // nodes, each with whether it decides the root
  Word leaves_;                                   // the pairs so far
  std::vector<uint32_t> cone_;
  std::vector<std::pair<uint32_t, Trace>> saved_;  // the traces that were changed
};

}  // namespace

void find_comparators(Signals& signals) { ComparatorSearch(signals).run(); }

}  // namespace dualcnf
