// The loop over the blocks, and what is learned when a play ends or a block has no move.
#include "engines/abstraction/abstraction.hpp"

namespace dualcnf {

Abstraction::Abstraction(const Circuit& circuit, const Options& options, bool certifies)
    : Abstraction(circuit, options, certifies, 1, circuit.prefix.empty() || circuit.prefix[0] > 0) {
  copies_.emplace(circuit, valuation_, options);
  if (!options("abstraction.optimistic")) return;
  const std::vector<bool> all(valuation_.blocks() + 1, true);
  announce({negated(circuit.output), circuit.output}, all);
}

Abstraction::Abstraction(const Circuit& circuit, const Options& options, bool certifies,
                         Level first, bool first_exists)
    : options_(options),
      first_(first),
      valuation_(circuit),
      wins_{negated(circuit.output), circuit.output},
      turn_(first),
      prefix_(circuit.prefix),
      odd_blocks_exist_(first % 2 == first_exists),
      certifies_(certifies),
      moves_(chosen_moves(options)) {
  add_blocks();
}

void Abstraction::add_blocks() {
  for (Level level = blocks_.size(); level <= valuation_.blocks(); ++level) {
    // Further out, and in games, a wider move costs many calls and saves few refinements.
    const bool may_widen = options_("abstraction.widen") && level == valuation_.blocks() &&
                           level <= options_("abstraction.widen_blocks");
    blocks_.emplace_back(level, may_widen, options_);
  }
}

void Abstraction::announce(std::array<Edge, 2> goals, const std::vector<bool>& told) {
  const size_t most_wires = 10 * wires() + 1'000'000;  // many blocks would make it quadratic
  for (Level level = valuation_.blocks(); level >= first_ && wires() < most_wires; --level) {
    if (!told[level]) continue;
    Edge& goal = goals[existential(level)];
    goal = valuation_.optimistic(goal, level);
    require(level, goal);
  }
}

void Abstraction::require(Level level, Edge edge) {
  if (edge != Gates::kTrue) blocks_[level].require(valuation_, edge);
}

Level Abstraction::advance() {
  while (turn_ > 0) {
    if (turn_ > valuation_.blocks()) {
      const bool value = valuation_.holds(wins_[true]);
      learn(wins_[value], value);
      continue;
    }
    valuation_.enter(turn_);
    if (!blocks_[turn_].satisfied(valuation_)) break;
    ++turn_;
  }
  return turn_;
}

void Abstraction::play(const std::function<bool(uint32_t)>& in_model) {
  assert(turn_ > 0 && turn_ <= valuation_.blocks());
  if (blocks_[turn_].play(valuation_, in_model)) ++turn_;
}

void Abstraction::fail(IntSpan core) {
  assert(turn_ > 0 && turn_ <= valuation_.blocks());
  std::vector<Edge> reasons = blocks_[turn_].reasons(valuation_, core);
  learn(valuation_.all(reasons), !existential(turn_));
}

// The formula has that value wherever the condition holds. Goes back to the loser's last say in it.
void Abstraction::learn(Edge condition, bool value) {
  assert(valuation_.holds(condition));
  while ((turn_ = valuation_.level(condition)) >= first_ && existential(turn_) == value) {
    std::vector<Edge> rule{kNone};
    rule[0] = condition = Projection(valuation_, condition, rule).run(moves_);
    if (certifies_) rules_[value].push_row(rule);
  }
  assert(valuation_.holds(condition));
  if (turn_ >= first_) {
    require(turn_, negated(condition));
    if (copies_ && copies_->wanted(turn_, !value))
      require(turn_, copies_->make(valuation_, wins_[!value], turn_, !value));
  } else {
    turn_ = 0;
    last_condition_ = condition;
  }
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

std::optional<Trimmer> Abstraction::trimmer() const {
  assert(turn_ == 0 && certifies_ && has_strategy() && first_ == 1);
  if (existential(1) == value_ || valuation_.blocks() < 2) return std::nullopt;
  return Trimmer(valuation_.gates(), blocks_[1].requirements());
}

void Abstraction::trim(const Trimmer& trimmer, IntSpan core) {
  rules_[value_] = trimmer.trim(valuation_, rules_[value_], core);
}

// A block follows its first rule that applies. The opponent then breaks something that it had
// learned before that rule, so an earlier rule applies further in, and in the end the output does.
Strategy Abstraction::strategy() const {
  assert(turn_ == 0 && certifies_ && has_strategy());
  return decision_list(valuation_.gates(), rules_[value_], prefix_, value_);
}

}  // namespace dualcnf
