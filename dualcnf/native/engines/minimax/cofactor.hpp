// A position that is a circuit under a partial assignment.
//
// From the output down, a gate with one open operand only passes that on, and an AND splits into
// its operands. What remains are the goal's conjuncts. The key lists them,
// and then what a fixed walk below them meets: each edge is true, false or open. So the key can be
// read back into the open gates and their constants, and equal keys mean equal functions.
//
// The walk stops at gates that read no input so far, since those are as they always were.
#pragma once

#include <utility>

#include "engines/minimax/position.hpp"
#include "engines/minimax/ternary.hpp"

namespace dualcnf {

class Cofactor : public Position {
 public:
  // The circuit must outlive this.
  explicit Cofactor(const Circuit& circuit);

  Goal start() const override { return {true, {output_}, 0}; }
  void play(Edge input, Goal& goal) override;
  void take_back(size_t count) override;
  std::optional<bool> enter(Goal& goal, Key& key) override;
  // How many the last walk met.
  uint32_t edges() const { return edges_; }

 private:
  std::optional<bool> settle(Goal& goal);
  bool play_pure_literals(Goal& goal);
  void next_stamp();
  bool is_new(Edge edge) { return std::exchange(stamps_[edge], stamp_) != stamp_; }
  bool split(Goal& goal);
  Edge passed_on(Edge edge) const;
  Level walk(const Goal& goal, Key& key);

  const Gates& gates_;
  const Edge output_;
  Ternary values_;
  Array<Level> first_;         // by node: the earliest level at which an input of it is played
  std::vector<size_t> marks_;  // by move: the trail's size before it
  Array<uint32_t> stamps_;     // by edge: `stamp_` if the walk at hand has met it
  uint32_t stamp_ = 0, edges_ = 0;
  std::vector<Edge> pending_;
  std::vector<Edge> inputs_;  // that the walk met, with the signs that help the goal
};

}  // namespace dualcnf
