// Equalities, multiplexers and decoders. Each is read off its gates, so its function needs no
// proof.
#include <set>

#include "meaning/signals.hpp"

namespace dualcnf {
namespace {

constexpr size_t kNarrowestEquality = 4, kNarrowestSelector = 3, kWidestDecoder = 8;
constexpr size_t kMostConjuncts = 4096;

// A function of two nodes.
struct Cut {
  uint32_t x = 0, y = 0;  // 0 if there is no such cut
  uint8_t table = 0;      // bit i has its value for x = i & 1 and y = i >> 1

  bool is_parity() const { return table == 6 || table == 9; }
};

// By node, over the deepest two that it has as a cut.
Array<Cut> two_cuts(const Gates& gates) {
  Array<Cut> cuts(gates.nodes());
  for (uint32_t node = gates.inputs() + 1; node < gates.nodes(); ++node) {
    const Span<Edge> in = gates.operands(node);
    if (gates.kind(node) == kIteGate) continue;
    for (Cut cut : {cuts[var_of(in.end()[-1])], Cut{var_of(in[0]), var_of(in[1])}}) {
      const bool is_and = gates.kind(node) == kAndGate;
      cut.table = 15 * is_and;
      for (Edge edge : in) {
        const uint32_t read = var_of(edge);
        const Cut& own = cuts[read];
        if (read != cut.x && read != cut.y && (own.x != cut.x || own.y != cut.y)) cut.x = 0;
        const uint8_t table = (read == cut.x   ? 10
                               : read == cut.y ? 12
                                               : own.table) ^
                              15 * is_negative(edge);
        cut.table = is_and ? cut.table & table : cut.table ^ table;
      }
      if (cut.x == 0) continue;
      cuts[node] = cut;
      break;
    }
  }
  return cuts;
}

// The leaves of a tree of ANDs, and in `inner` its other nodes. False if there are too many.
template <class Opens>
bool conjuncts(const Signals& signals, uint32_t root, Opens opens, size_t most, Word& leaves,
               std::vector<uint32_t>& inner) {
  leaves.clear(), inner.assign(1, root);
  for (size_t at = 0; at < inner.size(); ++at) {
    for (Edge edge : signals.gates.operands(inner[at])) {
      if (!is_negative(edge) && signals.is_and(var_of(edge)) && opens(var_of(edge))) {
        inner.push_back(var_of(edge));
      } else {
        leaves.push_back(edge);
      }
      if (leaves.size() > most || inner.size() > most) return false;
    }
  }
  return true;
}

}  // namespace

void find_equalities(Signals& signals) {
  const Gates& gates = signals.gates;
  const Array<Cut> cuts = two_cuts(gates);
  // By node: whether all its conjuncts are functions of two variables, and it is no part of more.
  std::vector<bool> may_be(gates.nodes());
  const auto is_pair = [&](uint32_t node) {
    return signals.literal(make_lit(cuts[node].x)) && signals.literal(make_lit(cuts[node].y));
  };
  for (uint32_t node = gates.inputs() + 1; node < gates.nodes(); ++node) {
    const Span<Edge> in = gates.operands(node);
    may_be[node] = signals.is_and(node) && std::all_of(in.begin(), in.end(), [&](Edge edge) {
                     const bool opens = !is_negative(edge) && signals.is_and(var_of(edge));
                     return opens && !cuts[var_of(edge)].is_parity() ? may_be[var_of(edge)]
                                                                     : is_pair(var_of(edge));
                   });
  }
  Word leaves;
  std::vector<uint32_t> inner;
  for (uint32_t node = gates.nodes() - 1; gates.is_gate(node); --node) {
    if (!may_be[node] || signals.covered[node] ||
        (!signals.literal(make_lit(node)) && node != var_of(signals.output)))
      continue;
    const auto opens = [&](uint32_t each) { return !cuts[each].is_parity(); };
    if (!conjuncts(signals, node, opens, kMostConjuncts, leaves, inner)) continue;
    if (leaves.size() < kNarrowestEquality) continue;
    std::map<std::pair<uint32_t, uint32_t>, Cut> pairs;
    for (Edge leaf : leaves) {
      const Cut& cut = cuts[var_of(leaf)];
      pairs.try_emplace({cut.x, cut.y}, Cut{cut.x, cut.y, 15}).first->second.table &=
          cut.table ^ 15 * is_negative(leaf);
    }
    Word a, b;
    std::set<uint32_t> distinct;
    for (const auto& [_, cut] : pairs) {
      const bool flip = signals.literal(make_lit(cut.x)) < 0;
      a.push_back(make_lit(cut.x, flip)), b.push_back(make_lit(cut.y, flip != (cut.table == 6)));
      if (cut.is_parity()) distinct.insert({cut.x, cut.y});
    }
    if (a.size() < kNarrowestEquality || distinct.size() < 2 * a.size()) continue;
    for (uint32_t each : inner) may_be[each] = false;
    signals.report(kEquality, {a, b}, {make_lit(node)});
  }
}

void find_multiplexers(Signals& signals) {
  const Gates& gates = signals.gates;
  std::vector<std::array<Edge, 4>> bits;  // the test, the result, and the two that it chooses from
  const auto add = [&](Edge test, Edge result, Edge then, Edge otherwise) {
    if (!signals.literal(test) || !signals.literal(then) || !signals.literal(otherwise)) return;
    if (var_of(then) == var_of(otherwise)) return;
    if (signals.literal(test) < 0) test = negated(test), std::swap(then, otherwise);
    const bool flip = (signals.literal(result) < 0) + (signals.literal(then) < 0) +
                          (signals.literal(otherwise) < 0) >
                      1;
    bits.push_back({test, result ^ flip, then ^ flip, otherwise ^ flip});
  };
  const auto is_pair = [&](Edge edge) {
    return is_negative(edge) && signals.is_and(var_of(edge)) &&
           gates.operands(var_of(edge)).size() == 2;
  };
  for (uint32_t node = gates.inputs() + 1; node < gates.nodes(); ++node) {
    const Span<Edge> in = gates.operands(node);
    if (!signals.literal(make_lit(node))) continue;
    if (gates.kind(node) == kIteGate) add(in[0], make_lit(node), in[1], in[2]);
    if (!signals.is_and(node) || in.size() != 2 || !is_pair(in[0]) || !is_pair(in[1])) continue;
    const Span<Edge> one = gates.operands(var_of(in[0])), other = gates.operands(var_of(in[1]));
    for (int i : {0, 1, 2, 3}) {
      if (one[i / 2] == negated(other[i % 2]))
        add(one[i / 2], make_lit(node, true), one[!(i / 2)], other[!(i % 2)]);
    }
  }
  std::sort(bits.begin(), bits.end());
  for (size_t at = 0; at < bits.size();) {
    const Edge test = bits[at][0];
    Word result, then, otherwise;
    for (; at < bits.size() && bits[at][0] == test; ++at)
      result.push_back(bits[at][1]), then.push_back(bits[at][2]), otherwise.push_back(bits[at][3]);
    if (result.size() >= kNarrowestSelector)
      signals.report(kMultiplexer, {then, otherwise, {test}}, result);
  }
}

void find_decoders(Signals& signals) {
  const Gates& gates = signals.gates;
  std::vector<bool> is_negated(gates.nodes());  // in some AND, as each bit of a code is
  for (uint32_t node = gates.inputs() + 1; node < gates.nodes(); ++node) {
    for (Edge edge : signals.literal(make_lit(node)) ? gates.operands(node) : Span<Edge>())
      is_negated[var_of(edge)] = is_negated[var_of(edge)] || is_negative(edge);
  }
  using Code = std::array<uint32_t, kWidestDecoder>;
  std::vector<std::tuple<Code, uint32_t, uint32_t>> lines;  // the bits, their value, and the node
  Word leaves;
  std::vector<uint32_t> inner;
  for (uint32_t node = gates.inputs() + 1; node < gates.nodes(); ++node) {
    const auto opens = [&](uint32_t each) { return !is_negated[each]; };
    if (!signals.is_and(node) || !signals.literal(make_lit(node))) continue;
    if (!conjuncts(signals, node, opens, kWidestDecoder, leaves, inner)) continue;
    std::sort(leaves.begin(), leaves.end());
    Code code{};
    uint32_t value = 0;
    bool fits = leaves.size() >= kNarrowestSelector;
    for (size_t i = 0; i < leaves.size(); ++i) {
      code[i] = var_of(leaves[i]), value |= (signals.literal(leaves[i]) > 0) << i;
      fits &= signals.literal(leaves[i]) && (i == 0 || code[i] != code[i - 1]);
    }
    if (fits) lines.emplace_back(code, value, node);
  }
  std::sort(lines.begin(), lines.end());
  for (size_t at = 0; at < lines.size();) {
    const Code code = std::get<0>(lines[at]);
    Word bits, result;
    for (uint32_t node : code) {
      if (node) bits.push_back(make_lit(node, signals.literal(make_lit(node)) < 0));
    }
    for (; at < lines.size() && std::get<0>(lines[at]) == code; ++at) {
      if (std::get<1>(lines[at]) == result.size())
        result.push_back(make_lit(std::get<2>(lines[at])));
    }
    if (result.size() == size_t{1} << bits.size()) signals.report(kDecoder, {bits}, result);
  }
}

}  // namespace dualcnf
