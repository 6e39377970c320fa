// What one block's SAT solver sees (Janota, 2018): its own inputs, the gates that read them, and
// one variable for each subcircuit that the blocks further out have decided.
//
// Those variables are fixed by assumptions alone. So the clauses hold in every play, and a core is
// a reason to lose that reaches beyond the current one.
//
// Each call pays for all that the solver has, so now and then it is emptied. The requirements then
// are lazy clauses until a move breaks one. A move must still meet them all, and a core of some of
// them is a core of all.
//
// A block that widens has two rails for each outer subcircuit. The false one is assumed to be
// false, and a move that also leaves the true one false wins whatever that subcircuit's value.
#pragma once

#include <functional>
#include <unordered_map>
#include <utility>

#include "engines/abstraction/valuation.hpp"
#include "preprocessing/circuit/clausifier.hpp"

namespace dualcnf {

class Block {
 public:
  Block(Level level, bool may_widen, const Options& options);

  // From now on, the block's move must make the edge true.
  void require(Valuation& valuation, Edge edge);
  std::vector<Edge> requirements() const;
  // Whether the block's current move meets all that is required. If not, its solver is to be
  // called.
  bool satisfied(Valuation& valuation);

  // Whether the solver must be emptied, and then the clauses that it lacks.
  bool take_reset() { return std::exchange(reset_, false); }
  Ints take_clauses() { return std::exchange(unsent_, Ints()); }
  // The outer subcircuits whose values stand in the player's way.
  Ints assumptions(const Valuation& valuation) const;
  // If it widens: for each of the others, a literal by which the move does without its help.
  Ints soft_literals(const Valuation& valuation) const;
  // The edges, true in the valuation, that some of those assumptions stand for.
  std::vector<Edge> reasons(const Valuation& valuation, IntSpan core) const;
  // Takes the block's move from a model. Returns whether it meets the lazy requirements too.
  bool play(Valuation& valuation, const std::function<bool(uint32_t)>& in_model);

 private:
  struct Copy {
    Edge original;  // in the valuation's gates
    Edge local;     // a variable of `gates_`, perhaps negated
  };

  Edge copy(Valuation& valuation, Edge edge);
  void load(Valuation& valuation, Edge edge);
  void collect();
  bool reload(Valuation& valuation);

  const Level level_;         // which block this is
  const bool group_;          // whether the outer operands of an AND are one variable
  const double widen_after_;  // calls before it widens; infinite for never
  const uint64_t seed_;       // unless 0, it picks the sign that the SAT solver tries first
  const double patience_;     // calls that a collection must be expected to pay for; 0 for never
  const double least_;        // nodes, below which none is made
  Gates gates_{0};            // its view of the circuit
  Clausifier clausifier_;     // of that view
  std::unordered_map<uint32_t, Edge> copies_;  // by the valuation's node
  std::vector<Copy> inputs_;                   // its own, as far as they are read
  std::vector<Copy> decided_;                  // the outer subcircuits
  std::vector<Edge> loaded_, lazy_;            // edges of the valuation that a move must make true
  Ints unsent_;                                // clauses that the solver lacks
  bool reset_ = false;                         // whether it has some that it must lose
  bool widens_ = false;                        // whether each outer subcircuit has two rails
  double narrow_calls_ = 0;                    // before that
  bool collected_ = false;                     // ever
  double calls_ = 0, work_ = 0;  // since the last collection: calls, and the sum of their sizes
};

}  // namespace dualcnf
