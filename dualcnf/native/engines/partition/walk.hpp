// Widens a winning move by local search, so that it needs the help of fewer outer signals.
//
// The cube's gates are followed down, as for an implicant, to clauses over the block's inputs and
// outer signals. Any move that satisfies those keeps the cube true. A clause is hard unless an
// outer signal satisfies it now, so this is partial MaxSAT. The walk is probSAT's (Balint and
// Schöning, 2012), and only a move that meets all hard clauses is taken.
#pragma once

#include "core/random.hpp"
#include "engines/partition/board.hpp"

namespace dualcnf {

class Walk {
 public:
  // The board and the steps must outlive this.
  Walk(Board& board, uint64_t& steps, uint64_t seed, double least_gain);

  // The cube holds, and none of its edges is further in than that level. Afterwards it still does.
  // A block where that gains little gets only a trial now and then.
  void widen(Span<Edge> cube, Level level);

 private:
  struct Clause {
    uint32_t true_literals;
    uint32_t place;  // among the false ones of its kind
    bool is_hard;
  };

  struct Record {
    double gain = 0;  // a running mean of the share of false clauses that a walk has saved
    uint32_t calls = 0;
  };

  double search();
  void find_clauses(Span<Edge> cube);
  void follow(Edge edge);
  void add_clause(bool is_hard);
  void set_false(uint32_t clause);
  void set_true(uint32_t clause);
  Edge pick(uint32_t clause);
  void flip(Edge literal);
  void evaluate();
  uint32_t index(Edge input) const { return input - first_; }

  const Board& board_;
  Truth& truth_;
  uint64_t& steps_;
  const double least_gain_;  // for a block to have more than trials
  Random random_;
  Level level_ = 0;
  Edge first_ = 0;               // of the block's inputs
  std::vector<Edge> followed_;   // true edges of the layer
  Array<uint8_t> is_followed_;   // by edge
  Table<Edge> literals_;         // by clause: those of inputs
  Table<uint32_t> occurrences_;  // by the index of a literal
  std::vector<Clause> clauses_;
  std::vector<uint32_t> false_[2];  // clauses, by whether they are hard
  std::vector<double> odds_;
  std::vector<Record> records_;  // by level
};

}  // namespace dualcnf
