// A circuit from which inputs are taken in rounds, and the functions that bring them back.
//
// A round copies the circuit. Each input that it takes out gets a function that is as good as any
// move of its player, and that reads nothing further in.
#pragma once

#include "core/interrupts.hpp"
#include "preprocessing/circuit/circuit.hpp"
#include "preprocessing/undo/adapter.hpp"

namespace dualcnf {

struct Eliminated {
  Circuit circuit;    // without the inputs that nothing reads any more
  Adapters adapters;  // back to the circuit that was given
  uint64_t steps;     // that it took
};

class Elimination {
 public:
  using Images = std::vector<Edge>;  // by node: its edge in the copy

  // The given circuit must outlive this.
  Elimination(const Circuit& given, IntSpan kept_variables, uint64_t budget);

  bool universal(uint32_t input) const { return circuit.prefix[input - 1] < 0; }
  // Starts a copy, in which each input is itself.
  Circuit blank(Images& images) const;
  Edge copy(uint32_t gate, const Images& images, Circuit& target);
  // Ends the round. `functions` are edges of the copy, one for each of `inputs`.
  void replace(Circuit& target, const Images& images, Span<uint32_t> inputs,
               std::vector<Edge> functions);
  Eliminated result();

  Circuit circuit;         // as it now is, with all the inputs that it had
  std::vector<bool> kept;  // by input node
  int64_t steps;           // left of the budget

 private:
  const uint64_t budget_;
  Adapter adapter_;                          // holds the gates of `moves_`
  std::vector<std::pair<Var, Edge>> moves_;  // the eliminated inputs, with their functions
  std::vector<Edge> operands_;               // of the gate at hand
  InterruptPoll poll_;
};

}  // namespace dualcnf
