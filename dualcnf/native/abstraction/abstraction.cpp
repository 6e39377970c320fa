// The loop over the blocks, and what is learned when a play ends or a block has no move.
#include "abstraction/abstraction.hpp"

#include "core/pulse.hpp"

namespace dualcnf {

Abstraction::Abstraction(const Circuit& circuit, const Options& options, bool certifies)
    : prefix_(circuit.prefix),
      odd_blocks_exist_(prefix_.empty() || prefix_[0] > 0),
      output_(circuit.output),
      certifies_(certifies),
      moves_(options("abstraction.functions")   ? Moves::kFunctions
             : options("abstraction.equations") ? Moves::kEquations
                                                : Moves::kConstants),
      valuation_(circuit),
      unsent_(valuation_.blocks() + 1) {
  for (Level level = 0; level <= valuation_.blocks(); ++level) blocks_.emplace_back(level, options);
  if (!options("abstraction.optimistic")) return;
  // No block need wait to learn what it can see of the output by itself.
  const size_t most_wires = 10 * wires() + 1'000'000;  // many blocks would make it quadratic
  Edge goals[] = {negated(output_), output_};
  for (Level level = valuation_.blocks(); level > 0 && wires() < most_wires; --level) {
    Edge& goal = goals[existential(level)];
    goal = valuation_.optimistic(goal, level);
    require(level, goal);
  }
}

void Abstraction::require(Level level, Edge edge) {
  const Ints clauses = blocks_[level].require(valuation_, edge);
  unsent_[level].insert(unsent_[level].end(), clauses.begin(), clauses.end());
}

Level Abstraction::advance() {
  while (turn_ > 0) {
    if (turn_ > valuation_.blocks()) {
      const bool value = valuation_.holds(output_);
      learn(output_ ^ !value, value);
      continue;
    }
    valuation_.evaluate(turn_);
    if (!blocks_[turn_].satisfied(valuation_)) break;
    ++turn_;
  }
  return turn_;
}

void Abstraction::play(const std::function<bool(uint32_t)>& in_model) {
  assert(turn_ > 0 && turn_ <= valuation_.blocks());
  blocks_[turn_++].play(valuation_, in_model);
}

void Abstraction::fail(IntSpan core) {
  assert(turn_ > 0 && turn_ <= valuation_.blocks());
  std::vector<Edge> reasons = blocks_[turn_].reasons(valuation_, core);
  learn(valuation_.all(reasons), !existential(turn_));
}

// The formula has that value wherever the condition holds. Goes back to the loser's last say in it.
void Abstraction::learn(Edge condition, bool value) {
  assert(valuation_.holds(condition));
  while ((turn_ = valuation_.level(condition)) > 0 && existential(turn_) == value) {
    std::vector<Edge> rule{kNone};
    rule[0] = condition = Projection(valuation_, condition, rule).run(moves_);
    if (certifies_) rules_[value].push_row(rule);
  }
  assert(turn_ > 0 ? valuation_.holds(condition) : condition == Gates::kTrue);
  if (turn_ > 0) require(turn_, negated(condition));
  value_ = value;
  ++refinements_;
}

Ints Abstraction::first_moves() const {
  Ints moves;
  for (size_t i = 0; i < prefix_.size() && valuation_.level(Gates::input(i)) == 1; ++i) {
    moves.push_back(valuation_.holds(Gates::input(i)) ? std::abs(prefix_[i])
                                                      : -std::abs(prefix_[i]));
  }
  return moves;
}

// A block follows its first rule that applies. The opponent then breaks something that it had
// learned before that rule, so an earlier rule applies further in, and in the end the output does.
Strategy Abstraction::strategy() const {
  assert(turn_ == 0 && certifies_);
  const Variables variables(prefix_);
  Functions functions(variables);
  const std::vector<Var> outputs = functions.start(value_);
  functions.gates = valuation_.gates();  // it has the same inputs
  const Table<Edge>& rules = rules_[value_];
  Pulse pulse;
  for (uint32_t row = rules.size(); row-- > 0;) {
    const Span<Edge> rule = rules[row];
    for (size_t i = 1; i < rule.size(); i += 2, pulse.beat()) {
      Edge& function = functions.of[var_of(rule[i]) - 1];
      assert(function != kNone);  // a rule moves only the winner's variables
      function = functions.gates.choose(rule[0], rule[i + 1], function);
    }
  }
  return functions.close(outputs);
}

}  // namespace dualcnf
