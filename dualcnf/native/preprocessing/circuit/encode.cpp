// From a circuit back to definitions (Tseitin, 1968; Plaisted and Greenbaum, 1986).
//
// A gate that is needed in one direction only, and was never two-sided, becomes an I-definition
// again, with the ORs that only it reads as its clauses. Gate variables are innermost existentials,
// so their player can always give them their gates' values, and the formula's value stays.
#include "core/interrupts.hpp"
#include "preprocessing/circuit/clauses.hpp"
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
    for (Edge root : roots) need(inlined(negated(root)));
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

  bool is_plain_and(Edge edge) const {
    const uint32_t node = var_of(edge);
    return gates_.is_gate(node) && gates_.kind(node) == kAndGate &&
           (one_sided_ || !circuit_.two_sided[node]);
  }
  // The nogood that forbids the edge, which must outlive it. An AND with one reader gives its
  // operands, and so spares a variable.
  Span<Edge> inlined(const Edge& edge) const {
    const bool spared = !is_negative(edge) && is_plain_and(edge) && fanouts_[var_of(edge)] == 1;
    return spared ? gates_.operands(var_of(edge)) : Span(&edge, 1);
  }

  // In the directions that the node needs.
  template <class Put>
  void for_each_clause(uint32_t node, Put put) const {
    const Directions needed = needs_[node];
    for_each_gate_clause(
        gates_.kind(node), gates_.operands(node), needed, [&](bool value, Span<Edge> nogood) {
          put(value, needed == kWhenTrue && nogood.size() == 1 ? inlined(nogood[0]) : nogood);
        });
  }

  void need(Span<Edge> nogood) {
    for (Edge edge : nogood) needs_[var_of(edge)] |= direction_of(negated(edge));
  }

  // Called on users before their operands, so the node's own needs are final.
  void need_operands(uint32_t node) {
    if (needs_[node] == 0) return;
    if (!one_sided_ && !is_plain_and(make_lit(node))) needs_[node] = kBothWays;
    for_each_clause(node, [&](bool, Span<Edge> nogood) { need(nogood); });
  }

  // With no head if that is 0.
  void put_clause(int32_t head, Span<Edge> nogood) {
    if (head != 0) out_.clauses.push_back(head);
    for (Edge edge : nogood) {
      if (edge != Gates::kTrue) out_.clauses.push_back(-literal_(edge));
    }
    out_.clauses.push_back(0);
  }

  // A clause that ends in a universal goes behind a variable of its own. Normalisation would drop
  // that universal, and a strategy for the result would not know to falsify it.
  void assert_root(Edge root) {
    const Edge falsified = negated(root);
    const Span<Edge> edges = inlined(falsified);
    const uint32_t last = var_of(edges[edges.size() - 1]);
    if (last != 0 && !gates_.is_gate(last) && circuit_.prefix[last - 1] < 0) {
      const int32_t number = literal_.add(0);
      put_clause(-number, edges);
      out_.prefix.push_back(number);
      out_.define(-number, /*clauses=*/1, kAndGate, /*one_sided=*/true);
      out_.clauses.insert(out_.clauses.end(), {number, 0});
    } else {
      put_clause(0, edges);
    }
    out_.structure.owners.push_back(0);
  }

  void define(uint32_t node) {
    poll_.tick();
    const int32_t number = literal_.add(node);
    size_t clauses = 0;
    for_each_clause(node, [&](bool value, Span<Edge> nogood) {
      put_clause(value ? -number : number, nogood);
      ++clauses;
    });
    const int32_t output = needs_[node] == kWhenTrue ? -number : number;
    out_.prefix.push_back(number);
    out_.define(output, clauses, gates_.kind(node), needs_[node] != kBothWays);
  }

  const Circuit& circuit_;         // what is encoded
  const bool one_sided_;           // whether that holds for two-sided gates too
  const Gates& gates_;             // its gates
  const Array<uint32_t> fanouts_;  // by node
  Array<Directions> needs_;        // by node
  Numbering literal_;              // the file's literal for an edge
  Encoding out_;                   // the result so far
  InterruptPoll poll_;
};

}  // namespace

Encoding encode(const Circuit& circuit, int32_t last, bool one_sided) {
  return Encoder(circuit, last, one_sided).run();
}

}  // namespace dualcnf
