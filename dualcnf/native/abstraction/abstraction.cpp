#include "abstraction/abstraction.hpp"

#include "core/pulse.hpp"
#include "proof/functions.hpp"

namespace dualcnf {
namespace {

// Each node's edge in the graph, which has the same inputs.
std::vector<Edge> copy_gates(const Network& network, Aig& aig) {
  std::vector<Edge> images;
  const auto image = [&](Edge edge) { return images[var_of(edge)] ^ is_negative(edge); };
  for (uint32_t node = 0; !network.is_gate(node); ++node) images.push_back(make_lit(node));
  Pulse pulse;
  for (uint32_t node = images.size(); node < network.nodes(); ++node, pulse.beat()) {
    const Span<Edge> in = network.operands(node);
    Edge copy = Aig::kTrue;
    if (network.kind(node) == kXorGate) {
      copy = aig.differ(image(in[0]), image(in[1]));
    } else if (network.kind(node) == kIteGate) {
      copy = aig.choose(image(in[0]), image(in[1]), image(in[2]));
    } else {
      for (Edge edge : in) copy = aig.both(copy, image(edge));
    }
    images.push_back(copy);
  }
  return images;
}

}  // namespace

Abstraction::Abstraction(const Game& game)
    : prefix_(game.prefix),
      odd_blocks_exist_(prefix_.empty() || prefix_[0] > 0),
      output_(game.output),
      board_(game),
      unsent_(board_.blocks() + 1) {
  for (Level level = 0; level <= board_.blocks(); ++level) blocks_.emplace_back(level);
  // No block need wait to learn what it can see of the output by itself.
  const size_t most_wires = 10 * wires() + 1'000'000;  // many blocks would make it quadratic
  Edge goals[] = {negated(output_), output_};
  for (Level level = board_.blocks(); level > 0 && wires() < most_wires; --level) {
    Edge& goal = goals[existential(level)];
    goal = board_.optimistic(goal, level);
    require(level, goal);
  }
}

void Abstraction::require(Level level, Edge edge) {
  const Ints clauses = blocks_[level].require(board_, edge);
  unsent_[level].insert(unsent_[level].end(), clauses.begin(), clauses.end());
}

Level Abstraction::advance() {
  while (turn_ > 0) {
    if (turn_ > board_.blocks()) {
      const bool value = board_.holds(output_);
      learn(output_ ^ !value, value);
      continue;
    }
    board_.evaluate(turn_);
    if (!blocks_[turn_].content(board_)) break;
    ++turn_;
  }
  return turn_;
}

void Abstraction::play(const std::function<bool(uint32_t)>& in_model) {
  blocks_[turn_++].play(board_, in_model);
}

void Abstraction::fail(IntSpan core) {
  std::vector<Edge> reasons = blocks_[turn_].reasons(board_, core);
  learn(board_.all(reasons), !existential(turn_));
}

void Abstraction::learn(Edge condition, bool value) {
  while ((turn_ = board_.level(condition)) > 0 && existential(turn_) == value) {
    std::vector<Edge> rule{kNone};
    rule[0] = condition = board_.fix_innermost(condition, rule);
    rules_[value].push_row(rule);
  }
  if (turn_ > 0) require(turn_, negated(condition));
  value_ = value;
}

Ints Abstraction::first_moves() const {
  Ints moves;
  for (size_t i = 0; i < prefix_.size() && board_.level(Aig::input(i)) == 1; ++i) {
    moves.push_back(board_.holds(Aig::input(i)) ? std::abs(prefix_[i]) : -std::abs(prefix_[i]));
  }
  return moves;
}

// A block follows its first rule that applies. The opponent then breaks something that it had
// learned before that rule, so an earlier rule applies further in, and in the end the output does.
Circuit Abstraction::strategy() const {
  const Variables variables(prefix_);
  Functions functions(variables);
  const std::vector<Var> outputs = functions.start(value_);
  const std::vector<Edge> images = copy_gates(board_.network(), functions.aig);
  const Table<Edge>& rules = rules_[value_];
  Pulse pulse;
  for (uint32_t row = rules.size(); row-- > 0;) {
    const Span<Edge> rule = rules[row];
    const Edge applies = images[var_of(rule[0])] ^ is_negative(rule[0]);
    for (size_t i = 1; i < rule.size(); ++i, pulse.beat()) {
      Edge& function = functions.of[var_of(rule[i]) - 1];
      function = functions.aig.choose(applies, !is_negative(rule[i]), function);
    }
  }
  return functions.close(outputs);
}

}  // namespace dualcnf
