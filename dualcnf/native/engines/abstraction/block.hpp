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

#include <unordered_map>

#include "engines/abstraction/valuation.hpp"
#include "engines/kernel.hpp"
#include "preprocessing/circuit/clausifier.hpp"

namespace dualcnf {

class Block {
 public:
  // What all blocks share. It must outlive them.
  struct Setting {
    Valuation& valuation;
    uint64_t& steps;
    NewSat new_sat;
    uint64_t seed;    // unless 0, it picks the sign that the SAT solver tries first
    double patience;  // a factor on the waits for collection and for widening
  };

  Block(const Setting& setting, Level level, bool may_widen)
      : setting_(setting), valuation_(setting.valuation), level_(level), may_widen_(may_widen) {}

  // From now on, the block's move must make the edge true.
  void require(Edge edge);
  std::vector<Edge> requirements() const;
  // Whether some move meets them all, which the valuation then has. Nothing, if it must be asked
  // again.
  std::optional<bool> move();
  // Right after it has none: outer edges that hold, and leave it none.
  std::vector<Edge> reasons() const;

 private:
  struct Copy {
    Edge original;  // in the valuation's gates
    Edge local;     // a variable of `gates_`, perhaps negated
  };

  Edge copy(Edge edge);
  void load(Edge edge);
  bool reload();
  void collect();
  void prepare_call();
  Ints without(bool value) const;
  void take_move();
  void widen(Ints assumptions);

  const Setting& setting_;
  Valuation& valuation_;
  const Level level_;  // which block this is
  const bool may_widen_;
  std::unique_ptr<Sat> sat_;                   // none until its first call, and after a collection
  Gates gates_{0};                             // its view of the circuit
  Clausifier clausifier_;                      // of that view
  std::unordered_map<uint32_t, Edge> copies_;  // by the valuation's node
  std::vector<Copy> inputs_;                   // its own, as far as they are read
  std::vector<Copy> decided_;                  // the outer subcircuits
  std::vector<Edge> loaded_, lazy_;            // edges of the valuation that a move must make true
  Ints unsent_;                                // clauses that the solver lacks
  bool is_asking_ = false;                     // whether the solver has yet to answer a call
  bool widens_ = false;                        // whether each outer subcircuit has two rails
  double narrow_calls_ = 0;                    // before that
  bool collected_ = false;                     // ever
  double calls_ = 0, work_ = 0;  // since the last collection: calls, and the sum of their sizes
};

}  // namespace dualcnf
