#include "circuit/tseitin.hpp"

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
  const int32_t test = inputs[0];
  const int32_t then = kind == kXorGate ? -inputs[1] : inputs[1];
  const int32_t otherwise = inputs[kind == kXorGate ? 1 : 2];
  clauses.insert(clauses.end(), {head, -test, -then, 0, -head, -test, then, 0});
  clauses.insert(clauses.end(), {head, test, -otherwise, 0, -head, test, otherwise, 0});
}

Encoding tseitin(IntSpan inputs, IntSpan gates, int32_t output) {
  Encoding encoding;
  Ints clauses;
  for_each_row(gates, [&](IntSpan gate) {
    encode_gate(GateKind(gate[0]), gate[1], {gate.begin() + 2, gate.size() - 2}, clauses);
    encoding.outputs.push_back(gate[1]);
    encoding.kinds.push_back(gate[0]);
  });
  encoding.one_sided.resize(encoding.outputs.size());
  encoding.prefix.assign(inputs.begin(), inputs.end());
  encoding.prefix.insert(encoding.prefix.end(), encoding.outputs.begin(), encoding.outputs.end());
  encoding.clauses = normalise(encoding.prefix, clauses);
  bool asserted = false;  // by a constant gate
  for_each_row(encoding.clauses, [&](IntSpan clause) {
    encoding.owners.push_back(std::abs(clause[0]));
    asserted |= clause.size() == 1 && clause[0] == output;
  });
  if (!asserted) {
    encoding.clauses.insert(encoding.clauses.end(), {output, 0});
    encoding.owners.push_back(0);
  }
  return encoding;
}

}  // namespace dualcnf
