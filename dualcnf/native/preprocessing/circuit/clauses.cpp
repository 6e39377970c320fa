// a XOR b is "if a then ¬b else b".
#include "preprocessing/circuit/clauses.hpp"

namespace dualcnf {

void put_clauses(const Gates& gates, Edge edge, Table<Edge>& clauses) {
  const GateKind kind = gates.is_gate(var_of(edge)) ? gates.kind(var_of(edge)) : kNoGate;
  const Span<Edge> in = kind == kNoGate ? Span<Edge>() : gates.operands(var_of(edge));
  const bool choice = kind == kXorGate || kind == kIteGate, negative = is_negative(edge);
  for (Edge operand : !choice && negative ? in : Span<Edge>()) clauses.push(negated(operand));
  for (bool test : {false, true}) {
    if (choice) {
      clauses.push(in[0] ^ test);
      clauses.push((test ? in[1] ^ (kind == kXorGate) : in.end()[-1]) ^ negative);
    }
    clauses.end_row();
  }
}

Edge conjunction(Gates& gates, const Table<Edge>& clauses) {
  if (clauses.size() == 2 && clauses[0].size() == 2 && clauses[1].size() == 2) {
    for (int i : {0, 1, 2, 3}) {
      const Edge test = clauses[0][i / 2];
      if (test == negated(clauses[1][i % 2]))
        return gates.choose(test, clauses[1][!(i % 2)], clauses[0][!(i / 2)]);
    }
  }
  std::vector<Edge> all, falsified;
  for (uint32_t id = 0; id < clauses.size(); ++id) {
    falsified.clear();
    for (Edge edge : clauses[id]) falsified.push_back(negated(edge));
    all.push_back(negated(gates.all(falsified)));
  }
  return gates.all(all);
}

}  // namespace dualcnf
