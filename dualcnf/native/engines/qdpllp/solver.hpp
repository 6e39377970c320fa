// QDPLLp (thesis algorithms 12 and 13): QCDCL, with clause and cube learning, on a DCNF.
//
// The two players' constraints are two separate proofs in the making. A clause is derived from
// clauses, and a cube from seeds and covers, each by resolution and reduction alone. An empty one
// decides the formula. Decisions, pure literals and the other side's propagation only steer, so no
// heuristic can change the answer.
#pragma once

#include <optional>

#include "engines/qdpllp/analysis.hpp"
#include "engines/qdpllp/cofactors.hpp"
#include "engines/qdpllp/cover.hpp"
#include "engines/qdpllp/log.hpp"
#include "engines/qdpllp/order.hpp"

namespace dualcnf::qdpllp {

struct Statistics {
  uint64_t decisions = 0;
  uint64_t losses[2] = {};    // conflicts and solutions
  uint64_t literals[2] = {};  // in the clauses and cubes learned from them
  uint64_t covers = 0;        // solutions that had to be gathered from the residual
  uint64_t pure_literals = 0;
  uint64_t blocked_clauses = 0;  // each time that one was found
  uint64_t dependencies = 0;     // learned
  uint64_t cofactors = 0;
  uint64_t restarts = 0;
  uint64_t reductions = 0;  // of a database
};

// The definitions left a residual clause undecided under a full assignment to the inputs.
struct BrokenDcnf : std::exception {
  const char* what() const noexcept override { return "its cubes do not match its definitions"; }
};

class Solver {
 public:
  // `log` is a file descriptor for the proof log, or -1. No clause may be blocked then. `patience`
  // is a factor on how long it waits to restart, to forget, and to try the dearer techniques.
  Solver(Problem problem, const Options& options, int log, double patience);

  // From now on, it also learns cofactors of this, the circuit of its DCNF. There must be no log.
  void learn_cofactors(const Circuit& circuit);

  // Searches for about that many steps. Returns the formula's value once it is known.
  std::optional<bool> run(uint64_t steps);
  // If the outermost block's player won: inputs of that block that win whatever the others are.
  Ints winning_moves() const;
  // Once the value is known, if there is a log: the loser's constraints, refuted. `covers` gains
  // the solutions that this rests on besides the seeds, negated like them.
  Refutation refutation(Ints& covers) { return log_.value().trim(value_.value(), covers); }
  const Statistics& statistics() const { return statistics_; }

 private:
  static constexpr double kRestartUnit = 100;                     // losses
  static constexpr double kCapacity = 2000, kCapacityStep = 200;  // at first; at each reduction
  static constexpr size_t kMostLearnedWords = 32 << 20;           // of one player
  static constexpr double kFirstSwitch = 5'000'000;               // steps in the prefix's order
  static constexpr double kOneSided = 200;       // losses of one player to each of the other
  static constexpr double kCofactorShare = 0.3;  // of the steps, at most

  uint64_t wait(double count) const { return std::max(1.0, patience_ * count); }
  void load(Player player, const Table<Lit>& given);
  void step();
  void move();
  uint64_t steps() const;
  // In learn.cpp:
  void learn(Player loser, Span<Lit> conflict, uint32_t id);
  void backtrack(uint32_t depth, Player loser);
  void maintain(Player loser);
  void switch_order();
  void refute_move(Player loser);

  Problem problem_;
  Trail trail_;
  Database databases_[2];  // by player
  Analysis analysis_;
  Residual residual_;
  Cover cover_;
  Order order_;
  std::optional<Cofactors> cofactors_;
  std::optional<Log> log_;
  std::optional<bool> value_;  // of the formula, once it is known
  Statistics statistics_;
  uint32_t next_id_ = 1;  // of a constraint; it also serves as a clock
  const double patience_;
  const bool learn_dependencies_, save_phases_;
  uint64_t next_switch_;   // of the order, in steps
  uint64_t next_restart_;  // in losses
  size_t capacities_[2];   // learned constraints that trigger a reduction
};

}  // namespace dualcnf::qdpllp
