// Adders in any gate form, by their sum bits alone.
//
// A sum bit s flips with each of its operands a and b, so s ⊕ a ⊕ b is the carry into it, whether
// or not some gate computes that. The majority of the three is the carry into the next cell, which
// is looked up by its trace. So ripple, look-ahead and prefix adders are found alike, and in tables
// too.
#include <tuple>

#include "core/interrupts.hpp"
#include "meaning/signals.hpp"

namespace dualcnf {
namespace {

constexpr size_t kWindow = 40;  // variables below a sum bit, among which its operands are
constexpr size_t kNarrowestAdder = 3, kMostAlike = 8;
constexpr int kWidestAdder = 4096;

class AdderSearch {
 public:
  explicit AdderSearch(Signals& signals)
      : signals_(signals), gates_(signals.gates), marks_(gates_.nodes()), lanes_(gates_.nodes()) {}

  void run() {
    InterruptPoll poll;
    const int64_t reserve = signals_.steps / 2;  // for what follows
    for (uint32_t node = gates_.inputs() + 1; node < gates_.nodes(); ++node, poll.tick()) {
      if (signals_.steps > reserve && may_be_sum(node)) add_cells(node);
    }
    if (cells_.empty()) return;
    std::sort(cells_.begin(), cells_.end());
    for (uint32_t node = 1; node < gates_.nodes(); ++node) {
      if (signals_.literal(make_lit(node))) variables_.emplace_back(key(node), node);
    }
    std::sort(variables_.begin(), variables_.end());
    links_.resize(cells_.size());
    std::vector<uint32_t> starts;
    for (uint32_t id = 0; id < cells_.size(); ++id, poll.tick()) {
      if (follow(id) >= kNarrowestAdder && signal(carry(cells_[id]), gates_.nodes()) != kNone)
        starts.push_back(id);
    }
    std::sort(starts.begin(), starts.end(), [&](uint32_t x, uint32_t y) {
      return std::pair(links_[y].length, x) < std::pair(links_[x].length, y);
    });
    used_.resize(gates_.nodes());
    for (uint32_t id : starts) report(id);
  }

 private:
  struct Cell {
    uint64_t key;  // of its carry
    uint32_t b, a, sum;

    // Of those with one carry, the cell with the earliest operands is the likeliest.
    bool operator<(const Cell& o) const {
      return std::tie(key, b, a, sum) < std::tie(o.key, o.b, o.a, o.sum);
    }
  };
  struct Link {
    uint32_t length = 0;  // of the longest chain from this cell; 0 until that is known
    uint32_t next = kNone;
    uint8_t signs = 0;  // of its operands, beside its carry as `carry` gives it
    bool is_met = false;
  };

  uint64_t key(uint32_t node) const { return signals_.traces[node].key(); }
  Trace carry(const Cell& cell) const {
    return signals_.traces[cell.sum] ^ signals_.traces[cell.a] ^ signals_.traces[cell.b];
  }
  Trace carry_out(const Cell& cell, int signs) const {
    const Trace a = signals_.traces[cell.a] ^ bool(signs & 1);
    const Trace b = signals_.traces[cell.b] ^ bool(signs & 2);
    return (a & b) | ((a ^ b) & carry(cell));
  }

  // A constant, or the first variable with that trace if it is below `limit`; else kNone.
  Edge signal(const Trace& trace, uint32_t limit) const {
    if (trace.key() == 0) return !trace.none();
    const auto at =
        std::lower_bound(variables_.begin(), variables_.end(), std::pair(trace.key(), 0u));
    if (at == variables_.end() || at->first != trace.key() || at->second >= limit) return kNone;
    return make_lit(at->second, !(signals_.traces[at->second] == trace));
  }

  // An AND flips with nothing, unless two of its operands read one node.
  bool may_be_sum(uint32_t node) {
    if (!signals_.literal(make_lit(node)) || !signals_.traces[node].varies(32)) return false;
    if (!signals_.is_and(node)) return true;
    ++walk_;
    for (Edge edge : gates_.operands(node)) {
      for (Edge read :
           gates_.is_gate(var_of(edge)) ? gates_.operands(var_of(edge)) : Span<Edge>()) {
        if (std::exchange(marks_[var_of(read)], walk_) == walk_) return true;
      }
    }
    return false;
  }

  // Each lane of a machine word has the same assignment, but for one variable that is flipped.
  void add_cells(uint32_t sum) {
    window_.assign(1, sum), marks_[sum] = ++walk_;
    size_t expanded = 0;
    for (; expanded < window_.size() && window_.size() < kWindow; ++expanded) {
      for (uint32_t read : signals_.reads(window_[expanded])) {
        if (std::exchange(marks_[read], walk_) != walk_) window_.push_back(read);
      }
    }
    order_.clear();
    for (uint32_t lane = 0; lane < window_.size(); ++lane)
      order_.push_back(
          {window_[lane], lane, lane < expanded && !signals_.reads(window_[lane]).empty()});
    for (size_t at = 0; at < order_.size(); ++at) {
      for (Edge edge : order_[at].is_inside ? gates_.operands(order_[at].node) : Span<Edge>()) {
        if (std::exchange(marks_[var_of(edge)], walk_) != walk_)
          order_.push_back({var_of(edge), 0, true});
      }
    }
    std::sort(order_.begin(), order_.end(), [](auto x, auto y) { return x.node < y.node; });
    uint64_t flips = ((uint64_t{1} << window_.size()) - 1) & ~uint64_t{1};
    for (int pattern = 0; pattern < 12 && flips & (flips - 1); ++pattern) {
      for (const auto [node, lane, is_inside] : order_) {
        lanes_[node] = is_inside ? evaluate(node) : -(signals_.traces[node].bits[0] >> pattern & 1);
        lanes_[node] ^= uint64_t{lane > 0} << lane;
      }
      flips &= lanes_[sum] ^ -(lanes_[sum] & 1);
      signals_.steps -= order_.size();
    }
    std::vector<uint32_t> linear;
    for (uint32_t lane = 1; lane < window_.size() && linear.size() < kMostAlike; ++lane) {
      if (flips >> lane & 1 && signals_.traces[window_[lane]].varies(8))
        linear.push_back(window_[lane]);
    }
    for (uint32_t a : linear) {
      for (uint32_t b : linear) {
        if (a < b) cells_.push_back({carry({0, b, a, sum}).key(), b, a, sum});
      }
    }
  }

  uint64_t evaluate(uint32_t gate) const {
    const auto of = [&](Edge edge) { return lanes_[var_of(edge)] ^ -uint64_t{is_negative(edge)}; };
    const Span<Edge> in = gates_.operands(gate);
    if (gates_.kind(gate) == kXorGate) return of(in[0]) ^ of(in[1]);
    if (gates_.kind(gate) == kIteGate) return (of(in[0]) & of(in[1])) | (~of(in[0]) & of(in[2]));
    uint64_t value = ~uint64_t{0};
    for (Edge edge : in) value &= of(edge);
    return value;
  }

  // The length of the longest chain from a cell.
  uint32_t follow(uint32_t id, int depth = 0) {
    if (links_[id].is_met || depth > kWidestAdder) return links_[id].length;
    links_[id].is_met = true;
    Link best{1, kNone, 0, true};  // its length stays 0 meanwhile, so no chain comes back to it
    const Cell& cell = cells_[id];
    for (uint8_t signs = 0; signs < 4; ++signs) {
      const uint64_t wanted = carry_out(cell, signs).key();
      auto at = std::lower_bound(cells_.begin(), cells_.end(), Cell{wanted, 0, 0, 0});
      for (size_t n = 0; wanted && at != cells_.end() && at->key == wanted && n < kMostAlike;
           ++at, ++n) {
        const uint32_t next = at - cells_.begin();
        if (at->sum == cell.sum || at->a == cell.a || at->b == cell.b) continue;
        if (const uint32_t length = follow(next, depth + 1) + 1; length > best.length)
          best = {length, next, signs, true};
      }
    }
    return (links_[id] = best).length;
  }

  void report(uint32_t id) {
    // A sum is self-dual, so a carry of 1 becomes one of 0 if all else is negated.
    Edge first = signal(carry(cells_[id]), cells_[id].sum);
    if (first == kNone) return;
    first ^= first == Gates::kTrue || signals_.literal(first) < 0;
    Trace in = signals_.trace(first);
    Word a, b, sums;
    for (; id != kNone && !used_[cells_[id].sum]; id = links_[id].next) {
      const Cell& cell = cells_[id];
      const bool flip = !(carry(cell) == in);
      int signs = links_[id].signs;
      if (links_[id].next == kNone) signs = last_signs(cell, flip, a, b);
      a.push_back(make_lit(cell.a, bool(signs & 1) != flip));
      b.push_back(make_lit(cell.b, bool(signs & 2) != flip));
      sums.push_back(make_lit(cell.sum, flip ^ is_negative(a.back()) ^ is_negative(b.back())));
      in = carry_out(cell, signs) ^ flip;
      if ((signals_.steps -= 10) < 0) return;
    }
    if (sums.size() < kNarrowestAdder) return;
    std::vector<Word> operands{a, b};
    if (first != Gates::kFalse) operands.push_back({first});
    const Edge last = signal(in, gates_.nodes());
    if (last != kNone && gates_.is_gate(var_of(last))) sums.push_back(last);
    if (!signals_.confirms(operands, sums, add)) {
      if (sums.size() == a.size()) return;
      sums.pop_back();  // that gate may be the carry but for rare inputs
      if (!signals_.confirms(operands, sums, add)) return;
    }
    for (size_t i = 0; i < a.size(); ++i) used_[var_of(sums[i])] = true;
    signals_.report(kAdder, operands, sums);
  }

  // Those with which some variable is the carry out; or else those of the cell before.
  int last_signs(const Cell& cell, bool flip, const Word& a, const Word& b) const {
    for (int signs = 0; signs < 4; ++signs) {
      if (signal(carry_out(cell, signs), gates_.nodes()) != kNone) return signs;
    }
    const auto like = [&](uint32_t node, const Word& word) {
      const bool before = !word.empty() && signals_.literal(word.back()) < 0;
      return flip ^ before ^ (signals_.literal(make_lit(node)) < 0);
    };
    return like(cell.a, a) | like(cell.b, b) << 1;
  }

  static Word add(Gates& gates, const std::vector<Word>& in) {
    Edge carry = in.size() > 2 ? in[2][0] : Gates::kFalse;
    Word sums;
    for (size_t i = 0; i < in[0].size(); ++i) {
      sums.push_back(gates.differ(gates.differ(in[0][i], in[1][i]), carry));
      carry = majority(gates, in[0][i], in[1][i], carry);
    }
    sums.push_back(carry);
    return sums;
  }

  struct Place {
    uint32_t node, lane;  // 0 for one that is not flipped
    bool is_inside;       // it is evaluated; the others keep their simulated values
  };

  Signals& signals_;
  const Gates& gates_;
  Array<uint32_t> marks_;  // by node: the last walk that met it
  uint32_t walk_ = 0;
  Array<uint64_t> lanes_;         // by node
  std::vector<uint32_t> window_;  // by lane
  std::vector<Place> order_;      // the window, with the nodes inside its definitions
  std::vector<Cell> cells_;
  std::vector<Link> links_;                               // by cell
  std::vector<std::pair<uint64_t, uint32_t>> variables_;  // nodes, by their key
  std::vector<bool> used_;                                // by node: it is a reported sum bit
};

}  // namespace

void find_adders(Signals& signals) { AdderSearch(signals).run(); }

}  // namespace dualcnf
