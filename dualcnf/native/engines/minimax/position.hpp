// What minimax needs of a formula in the middle of a play: the moves, and what is left to decide.
//
// What is left is a goal: conjuncts that one player needs all of. Its key must determine its
// function, since the search takes equal keys for equal values and plays the same moves in both.
#pragma once

#include <optional>

#include "core/gates.hpp"
#include "core/variables.hpp"

namespace dualcnf {

using Key = std::vector<uint32_t>;

struct Goal {
  bool player;                  // the value that the formula has if all conjuncts hold
  std::vector<Edge> conjuncts;  // open ones, once entered
  Level level;                  // no open input is further out, and none further in was decided
};

class Position {
 public:
  explicit Position(IntSpan inputs) : prefix(inputs.begin(), inputs.end()), variables(prefix) {}
  virtual ~Position() = default;

  Level level(Edge input) const { return variables.level(var_of(input) - 1); }
  // The value that the input's player wants.
  bool owner(Edge input) const { return !is_universal(level(input)); }

  virtual Goal start() const = 0;
  virtual void play(Edge input, Goal& goal) = 0;
  // Keeps only so many moves.
  virtual void take_back(size_t count) { moves.resize(count); }
  // Brings the goal up to date, and may play moves that their players cannot better. Returns the
  // value if that decides it. If not, it leaves the key, and the inputs to branch on.
  virtual std::optional<bool> enter(Goal& goal, Key& key) = 0;

  const Ints prefix;
  const Variables variables;  // of that prefix
  std::vector<Edge> moves;    // the inputs that have been played, in order
  std::vector<Edge> choices;  // some open inputs of the goal's level
  uint64_t steps = 0;         // of work so far
};

}  // namespace dualcnf
