// Learning a winning move whole (the CEGAR learning of Janota, Klieber, Marques-Silva and Clarke).
//
// A learned constraint says why the last block's move won in one place. The circuit with that move
// put in, its cofactor, says everywhere that it wins. The opponent must avoid all those places, so
// the cofactor becomes more of its seeds: gates over fresh variables in its own last block. That is
// sound, since ∃y F equals ∃y F ∨ F[y := move], and dually. A proof has no such step.
#pragma once

#include "engines/cone.hpp"
#include "engines/qdpllp/trail.hpp"
#include "preprocessing/circuit/clausifier.hpp"

namespace dualcnf::qdpllp {

class Cofactors {
 public:
  // The circuit is that of the problem's DCNF, and must outlive this.
  Cofactors(const Circuit& circuit, const Problem& problem);

  // The opponent's last block. There is none if the output reads one player's inputs only.
  Level level() const { return level_; }
  // Notes the last block's values, when its opponent has just lost.
  void observe(const Trail& trail);
  bool has_new_move() const { return changed_; }
  // The constraints that rule the move out. Their fresh variables are added to the problem.
  Table<Lit> refute_move(Problem& problem);
  size_t wires() const { return gates_.wires(); }
  uint64_t steps() const { return steps_; }

 private:
  Cone cone_;          // with the last block's move put in
  const size_t cost_;  // of one copy, in steps
  Level level_ = kNone;
  std::vector<Var> inputs_;     // by input of the circuit, its variable here
  std::vector<uint32_t> last_;  // the last block's inputs
  Gates gates_;                 // of all cofactors, over the circuit's inputs
  Clausifier clausifier_;
  std::vector<Var> variables_;  // by the clausifier's number
  bool changed_ = false;        // the move differs from the last one that was refuted
  uint64_t steps_ = 0;
};

}  // namespace dualcnf::qdpllp
