// One player's side of counterexample-guided expansion (Bloem and others, 2018): a SAT solver with
// copies of the whole circuit. If they are unsatisfiable, the player has lost. Gates are hashed, so
// what two copies have in common is encoded once.
#pragma once

#include "engines/expansion/expansion.hpp"
#include "engines/kernel.hpp"
#include "preprocessing/circuit/clausifier.hpp"

namespace dualcnf {

class Instances {
 public:
  // The circuit must outlive this, and the player wants that value.
  Instances(const Circuit& circuit, bool value, const NewSat& new_sat)
      : expansion_(circuit, value, /*first=*/0), sat_(new_sat()) {}

  // Adds the copy under these values, one for each of the opponent's inputs in prefix order.
  void add(Span<uint8_t> opponent);
  // Whether the copies have a model, if a slice of work shows it; and its steps.
  std::pair<std::optional<bool>, uint64_t> solve();
  // The player's inputs in a copy, in that model.
  std::vector<uint8_t> moves(uint32_t copy) const;
  size_t wires() const { return gates_.wires(); }

 private:
  Expansion expansion_;
  Gates gates_{0};                           // all the copies
  Table<const Expansion::Answer*> answers_;  // by copy
  Clausifier clausifier_;                    // of the copies
  const std::unique_ptr<Sat> sat_;
  bool is_plain_sat_ = false;  // the opponent has no input, so this call is all that there is
};

}  // namespace dualcnf
