// QCIR-G14, from its text to rows of gates in order.
//
// Stored DCNFs and proofs refer to the numbers and the order that this gives, so neither may
// change.
#pragma once

#include <string_view>

#include "core/gates.hpp"

namespace dualcnf {

// The kinds of a row after those of GateKind. Its operands are a body, and then what it binds.
constexpr int32_t kExistsGate = 5, kForallGate = 6;

struct Qcir {
  Ints prefix;                  // with the free variables first
  Ints gates;                   // rows of a kind, a number and literals; each after its operands
  int32_t output = 0;           // a literal
  int64_t stated_gates = 0;     // before parities were split
  int64_t quantifier_line = 0;  // of the first quantified gate, or 0
  // A name that is a number keeps it. The others follow, inputs first, and are listed here.
  std::vector<std::pair<int32_t, std::string_view>> names;
};

// Throws SyntaxError. The names point into the text.
Qcir read_qcir(std::string_view text);

}  // namespace dualcnf
