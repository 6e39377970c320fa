// From a circuit back to definitions. A gate that is needed in one direction only, and was never
// two-sided, becomes an I-definition again, with the ORs that only it reads as its clauses.
#include <stdexcept>

#include "circuit/circuit.hpp"
#include "core/pulse.hpp"

namespace dualcnf {
namespace {

class Numbering {
 public:
  Numbering(const Circuit& circuit, int32_t last) : numbers_(circuit.gates.nodes()), last_(last) {
    for (size_t i = 0; i < circuit.prefix.size(); ++i)
      numbers_[i + 1] = std::abs(circuit.prefix[i]);
  }
  int32_t add(uint32_t node) {
    if (last_ == kMaxVariable)
      throw std::overflow_error("gates would pass the limit on variable numbers");
    return numbers_[node] = ++last_;
  }
  int32_t operator()(Edge edge) const {
    return (is_negative(edge) ? -1 : 1) * numbers_[var_of(edge)];
  }

 private:
  Ints numbers_;
  int32_t last_;
};

class Encoder {
 public:
  Encoder(const Circuit& circuit, int32_t last)
      : circuit_(circuit),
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
    return std::move(out_);
  }

 private:
  static constexpr uint8_t kWhenTrue = 1, kWhenFalse = 2, kBoth = 3;

  bool is_plain_and(Edge edge) const {
    const uint32_t node = var_of(edge);
    return gates_.is_gate(node) && gates_.kind(node) == kAndGate && !circuit_.two_sided[node];
  }
  bool is_clause(Edge edge) const {
    return is_negative(edge) && is_plain_and(edge) && fanouts_[var_of(edge)] == 1;
  }
  void need(Edge edge) { needs_[var_of(edge)] |= is_negative(edge) ? kWhenFalse : kWhenTrue; }
  void need_clause(Edge edge) {
    if (!is_clause(edge)) return need(edge);
    for (Edge operand : gates_.operands(var_of(edge))) need(negated(operand));
  }

  void need_operands(uint32_t node) {
    if (needs_[node] == 0) return;
    if (!is_plain_and(make_lit(node))) needs_[node] = kBoth;
    for (Edge edge : gates_.operands(node)) {
      if (needs_[node] == kWhenTrue) need_clause(edge);
      if (needs_[node] == kWhenFalse) need(negated(edge));
      if (needs_[node] == kBoth) needs_[var_of(edge)] = kBoth;
    }
  }

  void put_clause(int32_t head, Edge edge, bool inlined) {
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
      out_.define(-number, 1, kAndGate, /*one_sided=*/true);
      out_.clauses.insert(out_.clauses.end(), {number, 0});
    } else {
      put_clause(0, root);
    }
    out_.structure.owners.push_back(0);
  }

  void define(uint32_t node) {
    pulse_.beat();
    const int32_t number = literal_.add(node);
    const size_t start = out_.clauses.size();
    if (needs_[node] == kWhenTrue) {
      for (Edge edge : gates_.operands(node)) put_clause(-number, edge);
    } else if (needs_[node] == kWhenFalse) {
      put_clause(number, make_lit(node, true), true);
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

  const Circuit& circuit_;
  const Gates& gates_;
  const Array<uint32_t> fanouts_;
  Array<uint8_t> needs_;  // by node: for which of its values the clauses must hold
  Numbering literal_;
  std::vector<int32_t> inputs_;
  Encoding out_;
  Pulse pulse_;
};

}  // namespace

Encoding encode(const Circuit& circuit, int32_t last) { return Encoder(circuit, last).run(); }

Ints list_gates(const Circuit& circuit, int32_t last) {
  const Gates& gates = circuit.gates;
  const Array<uint32_t> used = fanouts(circuit);
  Numbering literal(circuit, last);
  Ints rows;
  if (used[0]) rows.insert(rows.end(), {kOrGate, literal.add(0), 0});
  for (uint32_t node = gates.inputs() + 1; node < gates.nodes(); ++node) {
    if (!used[node]) continue;
    rows.insert(rows.end(), {gates.kind(node), literal.add(node)});
    for (Edge edge : gates.operands(node)) rows.push_back(literal(edge));
    rows.push_back(0);
  }
  // Some solvers take only a gate, not negated, as the output.
  const int32_t output = literal(circuit.output), top = literal.add(0);
  rows.insert(rows.end(), {kAndGate, top, output, 0});
  return rows;
}

}  // namespace dualcnf
