// The structure is noted while the clauses are written, so a circuit needs no recovery.
#include "preprocessing/circuit/tseitin.hpp"

#include "preprocessing/circuit/clauses.hpp"
#include "recovery/finder.hpp"
#include "recovery/normalise.hpp"

namespace dualcnf {

void Encoding::define(int32_t output, size_t count, GateKind kind, bool one_sided) {
  const std::string_view name = one_sided          ? "implication"
                                : kind == kXorGate ? "xor"
                                : kind == kIteGate ? "ite"
                                                   : "and";
  size_t finder = 0;
  while (finders().at(finder).kind != name) ++finder;
  ++structure.variables_by_finder[finder];
  structure.clauses_by_finder[finder] += count;
  structure.owners.insert(structure.owners.end(), count, std::abs(output));
  structure.outputs.push_back(output);
  structure.finders.push_back(finder);
  structure.one_sided.push_back(one_sided);
}

Encoding tseitin(IntSpan inputs, IntSpan gates, int32_t output) {
  Encoding encoding;
  encoding.prefix.assign(inputs.begin(), inputs.end());
  Ints clauses, heads;
  std::vector<Edge> operands;  // whose nodes are the file's numbers
  for_each_row(gates, [&](IntSpan gate) {
    const bool is_or = gate[0] == kOrGate;  // the negated AND of the negations
    operands.clear();
    for (size_t i = 2; i < gate.size(); ++i) operands.push_back(from_dimacs(gate[i]) ^ is_or);
    const auto put = [&](bool value, Span<Edge> nogood) {
      clauses.push_back(value == is_or ? gate[1] : -gate[1]);
      for (Edge edge : nogood) clauses.push_back(-to_dimacs(edge));
      clauses.push_back(0);
    };
    for_each_gate_clause(is_or ? kAndGate : GateKind(gate[0]), operands, kBothWays, put);
    encoding.prefix.push_back(gate[1]);
  });
  encoding.clauses = normalise(encoding.prefix, clauses);
  bool asserted = false;  // by a constant gate
  for_each_row(encoding.clauses, [&](IntSpan clause) {
    heads.push_back(std::abs(clause[0]));
    asserted |= clause.size() == 1 && clause[0] == output;
  });
  // Normalisation may drop some of a gate's clauses, so those that are left are counted.
  auto next = heads.begin();
  for_each_row(gates, [&](IntSpan gate) {
    const auto first = next;
    while (next != heads.end() && *next == gate[1]) ++next;
    encoding.define(gate[1], next - first, GateKind(gate[0]), /*one_sided=*/false);
  });
  assert(next == heads.end());
  if (!asserted) {
    encoding.clauses.insert(encoding.clauses.end(), {output, 0});
    encoding.structure.owners.push_back(0);
  }
  return encoding;
}

}  // namespace dualcnf
