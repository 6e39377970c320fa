// A position that is a circuit under a partial assignment, kept up to date event by event.
//
// A node of its NNF is open while it has no value and an open node reads it. An open AND's other
// operands are then true, and an open OR's false. So the set of open nodes can be read back into
// the function that is left, and it is the key.
//
// Unit and pure literals may be played at any depth of the prefix: their players have no better
// value for them. A pure literal is one whose opposite is not open. A unit is one that the root
// needs, or that suffices for it. A gate of that kind stays open, and its opposite gets a value by
// φ ∧ F(¬φ) = φ ∧ F(false) or the dual, which keeps the function.
#pragma once

#include "engines/minimax/events.hpp"
#include "engines/minimax/nnf.hpp"
#include "engines/minimax/position.hpp"

namespace dualcnf {

class Cofactor : public Position {
 public:
  explicit Cofactor(const Circuit& circuit);

  // Takes back every move, and plays these literals of the formula, from any of its blocks.
  void assume(IntSpan cube);
  void play(Edge input) override;
  void take_back(size_t count) override;
  std::optional<bool> enter(Key& key) override;
  size_t size() const override { return nnf_.size() - closed_.size(); }

 private:
  struct Node {
    uint32_t counts[2];  // by kOperands and kReaders: those that have not been seen to close
    bool is_open, is_or;
    bool decides[2];  // by value: whether the root has it if this node does
  };
  enum Count { kOperands, kReaders };
  struct Mark {
    size_t closed, lowered, decisive;
  };

  Span<uint32_t> open_among(Span<uint32_t> nodes);
  void close(uint32_t node);
  void settle(uint32_t node, bool value);
  bool lower(uint32_t node, Count which);
  void note_decisive(uint32_t node, bool value);
  void pass_down(uint32_t gate, bool value);
  void pass_up(uint32_t node, bool value);
  void release(uint32_t gate);
  void play_best(Edge literal);
  void propagate();
  void undo(Mark mark);

  const Nnf nnf_;
  Array<Node> nodes_;
  Array<uint32_t> open_;   // a bit for each node
  Array<uint32_t> found_;  // by `open_among`
  std::optional<bool> value_;
  Events closed_;              // nodes
  Events lowered_;             // twice a node, plus which of its counts
  Events decisive_, settled_;  // twice a node, plus the value
  Events pure_;                // literals whose opposites have closed
  std::vector<Mark> marks_;    // by move: the sizes before it
};

}  // namespace dualcnf
