// Takes the innermost block out of a condition, by putting in the moves that just made it true.
//
// Any functions of the outer blocks are moves that the winner could make, so the result is sound
// whichever are chosen. Each agrees with the current play, so the result is true in it.
//
// A constant answers little more than that play. So, as in QFun (Janota, 2018), a move may be a
// function; but it is read off the circuit, and needs no samples. Inputs are taken in order, and
// each is given the value that it has for as long as the reasons for the win allow that value.
#pragma once

#include "checking/functions.hpp"
#include "engines/abstraction/valuation.hpp"

namespace dualcnf {

enum class Moves { kConstants, kEquations, kFunctions };

Moves chosen_moves(const Options& options);

// The strategy in which the winner's inputs follow the first rule that applies. A rule is a
// condition, and then inputs with their functions.
Strategy decision_list(const Gates& gates, const Table<Edge>& rules, IntSpan prefix, bool value);

class Projection {
 public:
  // `rule` gains each input that was read, and its function.
  Projection(Valuation& valuation, Edge condition, std::vector<Edge>& rule);
  Edge run(Moves moves);

 private:
  bool inner(Edge edge) const { return valuation_.level(edge) == level_; }
  Edge image(Edge edge) const;
  void copy(uint32_t gate);
  void play(uint32_t input, Edge function);
  std::vector<Edge> reasons() const;
  Edge function(Span<uint32_t> bucket, Span<Edge> reasons, Moves moves);

  Valuation& valuation_;
  const Edge condition_;
  const Level level_;                 // of the block
  const std::vector<uint32_t> cone_;  // the condition's nodes of that level, operands first
  std::vector<Edge>& rule_;
  std::vector<Edge> operands_;  // of the gate at hand
};

}  // namespace dualcnf
