// File numbers for the nodes of a circuit. Inputs keep theirs, and gates get new ones.
#pragma once

#include <stdexcept>

#include "preprocessing/circuit/circuit.hpp"

namespace dualcnf {

class Numbering {
 public:
  Numbering(const Circuit& circuit, int32_t last) : numbers_(circuit.gates.nodes()), last_(last) {
    assert(last >= largest_variable(circuit.prefix));
    for (size_t i = 0; i < circuit.prefix.size(); ++i)
      numbers_[i + 1] = std::abs(circuit.prefix[i]);
  }
  // Node 0 stands for a variable that is no gate of the circuit.
  int32_t add(uint32_t node) {
    if (last_ == kMaxVariable)
      throw std::overflow_error("gates would pass the limit on variable numbers");
    return numbers_[node] = ++last_;
  }
  int32_t operator()(Edge edge) const {
    assert(numbers_[var_of(edge)] != 0);  // operands are numbered before their users
    return (is_negative(edge) ? -1 : 1) * numbers_[var_of(edge)];
  }

 private:
  Ints numbers_;  // by node; 0 until it has one
  int32_t last_;  // the largest number in use
};

}  // namespace dualcnf
