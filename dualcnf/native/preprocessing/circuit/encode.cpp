// From a circuit back to definitions (Tseitin, 1968; Plaisted and Greenbaum, 1986).
//
// A gate that is needed in one direction only, and was never two-sided, becomes an I-definition
// again, with the ORs that only it reads as its clauses. Gate variables are innermost existentials,
// so their player can always give them their gates' values, and the formula's value stays.
#include "core/interrupts.hpp"
#include "preprocessing/circuit/numbering.hpp"
#include "recovery/normalise.hpp"

namespace dualcnf {
namespace {

class Encoder {
 public:
  Encoder(const Circuit& circuit, int32_t last, bool one_sided)
      : circuit_(circuit),
        one_sided_(one_sided),
        gates_(circuit.gates),
        fanouts_(fanouts(circuit)),
        needs_(gates_.nodes()),
        literal_(circuit, last) {}

  Encoding run() {
    const bool conjunction = is_plain_and(circuit_.output) && !is_negative(circuit_.output);
    const Span<Edge> roots =
        conjunction ? gates_.operands(var_of(circuit_.output)) : Span(&circuit_.output, 1);
    for (Edge root : roots) need_clause(root);
    for (uint32_t node = gates_.nodes() - 1; gates_.is_gate(node); --node) need_operands(node);

    out_.prefix = circuit_.prefix;
    for (uint32_t node = gates_.inputs() + 1; node < gates_.nodes(); ++node) {
      if (needs_[node]) define(node);
    }
    for (Edge root : roots) {
      if (root != Gates::kTrue) assert_root(root);
    }
    drop_repeated_roots();
    assert(out_.structure.owners.size() == count_rows(out_.clauses));
    return std::move(out_);
  }

 private:
  // A root can be the very clause of a gate. Nothing else is left to normalise.
  void drop_repeated_roots() {
    Ints kept = normalise(out_.prefix, out_.clauses), &owners = out_.structure.owners;
    size_t at = 0, row = 0, count = 0;
    for_each_row(out_.clauses, [&](IntSpan clause) {
      const bool stays = at + clause.size() < kept.size() &&
                         std::equal(clause.begin(), clause.end() + 1, &kept[at]);
      assert(stays || owners[row] == 0);
      if (stays) owners[count++] = owners[row], at += clause.size() + 1;
      ++row;
    });
    owners.resize(count);
    out_.clauses = std::move(kept);
  }

  static constexpr uint8_t kWhenTrue = 1, kWhenFalse = 2, kBoth = 3;

  bool is_plain_and(Edge edge) const {
    const uint32_t node = var_of(edge);
    return gates_.is_gate(node) && gates_.kind(node) == kAndGate &&
           (one_sided_ || !circuit_.two_sided[node]);
  }
  // An OR with one reader, which can have it as a clause and so spare a variable.
  bool is_clause(Edge edge) const {
    return is_negative(edge) && is_plain_and(edge) && fanouts_[var_of(edge)] == 1;
  }
  void need(Edge edge) { needs_[var_of(edge)] |= is_negative(edge) ? kWhenFalse : kWhenTrue; }
  void need_clause(Edge edge) {
    if (!is_clause(edge)) return need(edge);
    for (Edge operand : gates_.operands(var_of(edge))) need(negated(operand));
  }

  // Called on users before their operands, so the node's own needs are final.
  void need_operands(uint32_t node) {
    if (needs_[node] == 0) return;
    const GateKind kind = gates_.kind(node);
    if (!one_sided_ && !is_plain_and(make_lit(node))) needs_[node] = kBoth;
    for (const Edge& edge : gates_.operands(node)) {
      if (kind != kAndGate) {
        const bool binate = kind == kXorGate || &edge == gates_.operands(node).begin();
        if (binate || needs_[node] & kWhenTrue) need(edge);
        if (binate || needs_[node] & kWhenFalse) need(negated(edge));
        continue;
      }
      if (needs_[node] == kWhenTrue) need_clause(edge);
      if (needs_[node] == kWhenFalse) need(negated(edge));
      if (needs_[node] == kBoth) needs_[var_of(edge)] = kBoth;
    }
  }

  // head ∨ edge, with no head if that is 0. An inlined edge is an OR, and gives its operands.
  void put_clause(int32_t head, Edge edge, bool inlined) {
    assert(!inlined || (is_negative(edge) && is_plain_and(edge)));
    if (head != 0) out_.clauses.push_back(head);
    for (Edge operand : inlined ? gates_.operands(var_of(edge)) : Span<Edge>()) {
      out_.clauses.push_back(literal_(negated(operand)));
    }
    if (!inlined && edge != Gates::kFalse) out_.clauses.push_back(literal_(edge));
    out_.clauses.push_back(0);
  }
  void put_clause(int32_t head, Edge edge) { put_clause(head, edge, is_clause(edge)); }

  // A clause that ends in a universal goes behind a variable of its own. Normalisation would drop
  // that universal, and a strategy for the result would not know to falsify it.
  void assert_root(Edge root) {
    const Span<Edge> edges = is_clause(root) ? gates_.operands(var_of(root)) : Span(&root, 1);
    const uint32_t last = var_of(edges[edges.size() - 1]);
    if (last != 0 && !gates_.is_gate(last) && circuit_.prefix[last - 1] < 0) {
      const int32_t number = literal_.add(0);
      put_clause(-number, root);
      out_.prefix.push_back(number);
      out_.define(-number, /*clauses=*/1, kAndGate, /*one_sided=*/true);
      out_.clauses.insert(out_.clauses.end(), {number, 0});
    } else {
      put_clause(0, root);
    }
    out_.structure.owners.push_back(0);
  }

  void define(uint32_t node) {
    poll_.tick();
    const int32_t number = literal_.add(node);
    const size_t start = out_.clauses.size();
    if (needs_[node] != kBoth && gates_.kind(node) != kAndGate) {
      const Span<Edge> in = gates_.operands(node);
      const int32_t sign = needs_[node] == kWhenTrue ? 1 : -1, test = literal_(in[0]);
      const int32_t then = literal_(in[1] ^ (in.size() == 2)), otherwise = literal_(in.end()[-1]);
      out_.clauses.insert(out_.clauses.end(), {-sign * number, -test, sign * then, 0,
                                               -sign * number, test, sign * otherwise, 0});
    } else if (needs_[node] == kWhenTrue) {
      for (Edge edge : gates_.operands(node)) put_clause(-number, edge);
    } else if (needs_[node] == kWhenFalse) {
      put_clause(number, negated(make_lit(node)), /*inlined=*/true);
    } else {
      inputs_.clear();
      for (Edge edge : gates_.operands(node)) inputs_.push_back(literal_(edge));
      encode_gate(gates_.kind(node), number, inputs_, out_.clauses);
    }
    const size_t clauses = std::count(out_.clauses.begin() + start, out_.clauses.end(), 0);
    const int32_t output = needs_[node] == kWhenTrue ? -number : number;
    out_.prefix.push_back(number);
    out_.define(output, clauses, gates_.kind(node), needs_[node] != kBoth);
  }

  const Circuit& circuit_;         // what is encoded
  const bool one_sided_;           // whether that holds for two-sided gates too
  const Gates& gates_;             // its gates
  const Array<uint32_t> fanouts_;  // by node
  Array<uint8_t> needs_;           // by node: for which of its values the clauses must hold
  Numbering literal_;              // the file's literal for an edge
  std::vector<int32_t> inputs_;    // of the gate at hand
  Encoding out_;                   // the result so far
  InterruptPoll poll_;
};

}  // namespace

Encoding encode(const Circuit& circuit, int32_t last, bool one_sided) {
  return Encoder(circuit, last, one_sided).run();
}

}  // namespace dualcnf
