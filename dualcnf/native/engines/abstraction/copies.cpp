// The new inputs of one block in one context are a run of nodes.
#include "engines/abstraction/copies.hpp"

#include "core/interrupts.hpp"

namespace dualcnf {

Copies::Copies(const Circuit& circuit, const Valuation& valuation, const Options& options)
    : depth_(options("abstraction.copies")),
      wanted_{options("abstraction.copies_forall") != 0, options("abstraction.copies_exists") != 0},
      starts_(1) {
  for (uint32_t node = 1; node <= circuit.prefix.size(); ++node) {
    if (valuation.level(make_lit(node)) == starts_.size()) starts_.push_back(node);
  }
  starts_.push_back(circuit.prefix.size() + 1);
}

// With no later block of its own, a player learns the same from the opponent's move anyway.
bool Copies::wanted(Level level, bool value) const {
  return wanted_[value] && level + 2 <= blocks() && blocks() <= level + depth_;
}

// Gives each input after the level its image. Returns whether these moves are new to the block.
bool Copies::substitute(Valuation& valuation, Level level) {
  uint64_t context = uint64_t{level} << 32;
  bool fresh = false;
  for (Level theirs = level + 1; theirs <= blocks(); theirs += 2) {
    std::vector<bool> move;
    for (uint32_t input = starts_[theirs]; input < starts_[theirs + 1]; ++input) {
      move.push_back(valuation.holds(make_lit(input)));
      valuation.scratch(input) = move.back();
    }
    const auto found = contexts_.try_emplace({context, move}, valuation.gates().nodes());
    uint32_t node = context = found.first->second;
    if ((fresh = found.second)) valuation.add_input(level);  // its name, which nothing reads
    if (theirs == blocks()) break;
    for (uint32_t input = starts_[theirs + 1]; input < starts_[theirs + 2]; ++input) {
      if (fresh) valuation.add_input(level);
      valuation.scratch(input) = make_lit(++node);
      assert(valuation.level(make_lit(node)) == level && !valuation.gates().has_operands(node));
    }
  }
  return fresh;
}

Edge Copies::make(Valuation& valuation, Edge goal, Level level, bool value) {
  assert(wanted(level, value));
  if (!substitute(valuation, level)) return Gates::kTrue;
  made_[value] = true;
  const auto inner = [&](Edge edge) { return valuation.level(edge) > level; };
  const auto image = [&](Edge edge) {
    return inner(edge) ? valuation.scratch(var_of(edge)) ^ is_negative(edge) : edge;
  };
  std::vector<Edge> operands;
  InterruptPoll poll;
  for (uint32_t node : valuation.cone(goal, inner)) {
    if (!valuation.gates().has_operands(node)) continue;
    poll.tick();
    operands.clear();
    for (Edge operand : valuation.gates().operands(node)) operands.push_back(image(operand));
    const Edge copy = valuation.make(valuation.gates().kind(node), operands);
    valuation.scratch(node) = copy;
  }
  return image(goal);
}

}  // namespace dualcnf
