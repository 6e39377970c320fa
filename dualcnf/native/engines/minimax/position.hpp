// What minimax needs of a formula in the middle of a play: the moves, and what is left to decide.
//
// The key must determine the function that is left, since the search takes equal keys for equal
// values and plays the same moves in both. A position with an empty key is not looked up.
#pragma once

#include <optional>

#include "core/gates.hpp"
#include "core/variables.hpp"

namespace dualcnf {

using Key = std::vector<uint32_t>;

class Position {
 public:
  explicit Position(IntSpan inputs) : prefix(inputs.begin(), inputs.end()), variables(prefix) {}
  virtual ~Position() = default;

  Level level(Edge input) const { return variables.level(var_of(input) - 1); }
  // The value that the input's player wants.
  bool owner(Edge input) const { return !is_universal(level(input)); }

  virtual void play(Edge input) = 0;
  // Keeps only so many moves, after which it had been entered.
  virtual void take_back(size_t count) = 0;
  // Follows up the moves, and may play others that their players cannot better. Returns the value
  // if that decides it. If not, it leaves the key, and the inputs to branch on.
  virtual std::optional<bool> enter(Key& key) = 0;
  // Of what is left, once entered; 0 if it has no measure.
  virtual size_t size() const { return 0; }

  const Ints prefix;
  const Variables variables;  // of that prefix
  std::vector<Edge> moves;    // the inputs that have been played, in order
  std::vector<Edge> choices;  // some open inputs of the outermost block that has any
  uint64_t steps = 0;         // of work so far
};

}  // namespace dualcnf
