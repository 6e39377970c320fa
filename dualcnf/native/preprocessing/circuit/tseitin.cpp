// The structure is noted while the clauses are written, so a circuit needs no recovery.
#include "preprocessing/circuit/tseitin.hpp"

#include "recovery/finder.hpp"
#include "recovery/normalise.hpp"

namespace dualcnf {

void encode_gate(GateKind kind, int32_t head, IntSpan inputs, Ints& clauses) {
  if (kind == kAndGate || kind == kOrGate) {
    const int32_t sign = kind == kAndGate ? 1 : -1;
    for (int32_t x : inputs) clauses.insert(clauses.end(), {-sign * head, sign * x, 0});
    clauses.push_back(sign * head);
    for (int32_t x : inputs) clauses.push_back(-sign * x);
    clauses.push_back(0);
    return;
  }
  assert(inputs.size() == (kind == kXorGate ? 2 : 3));
  const int32_t test = inputs[0];
  const int32_t then = kind == kXorGate ? -inputs[1] : inputs[1];
  const int32_t otherwise = inputs[kind == kXorGate ? 1 : 2];
  clauses.insert(clauses.end(), {head, -test, -then, 0, -head, -test, then, 0});
  clauses.insert(clauses.end(), {head, test, -otherwise, 0, -head, test, otherwise, 0});
}

void Encoding::define(int32_t output, size_t count, GateKind kind, bool one_sided) {
  const std::string_view name = one_sided          ? "implication"
                                : kind == kXorGate ? "xor"
                                : kind == kIteGate ? "ite"
                                                   : "and";
  size_t finder = 0;
  while (finders().at(finder).kind != name) ++finder;
  structure.variables_by_finder.resize(finders().size());
  structure.clauses_by_finder.resize(finders().size());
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
  for_each_row(gates, [&](IntSpan gate) {
    encode_gate(GateKind(gate[0]), gate[1], {gate.begin() + 2, gate.size() - 2}, clauses);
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
