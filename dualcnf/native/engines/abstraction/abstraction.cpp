// The cube is always a single edge.
#include "engines/abstraction/abstraction.hpp"

namespace dualcnf {
namespace {

// Further out, and in games, a wider move costs many calls and saves few refinements.
constexpr Level kMostWidenedBlocks = 3;
// The blocks that a copy spans. Over fewer, a player learns the same from the opponent's move.
constexpr Level kFewestAhead = 2, kMostAhead = 3;

}  // namespace

Abstraction::Abstraction(const Circuit& circuit, const Options& options, NewSat new_sat,
                         double patience, bool certifies, std::optional<bool> known)
    : Abstraction(circuit, options, std::move(new_sat), patience, certifies, /*first=*/1,
                  options("abstraction.widen")) {
  for (uint32_t input = 1; input < circuit.prefix.size(); ++input) {
    const Level level = play_.level(Gates::input(input - 1)), ahead = play_.last() - level;
    if (play_.level(Gates::input(input)) == level || known == !play_.owner(level)) continue;
    if (kFewestAhead <= ahead && ahead <= kMostAhead)
      copies_.try_emplace(level, circuit, play_.owner(level), input);
  }
  announce(wins_, std::vector<bool>(play_.last() + 1, true));
  start();
}

Abstraction::Abstraction(const Circuit& circuit, const Options& options, NewSat new_sat,
                         double patience, bool certifies, Level first, bool widens)
    : Refinement(circuit, certifies, first),
      setting_{play_, steps_, std::move(new_sat), uint64_t(options("seed")), patience},
      moves_(chosen_moves(options)),
      widens_(widens) {
  add_blocks();
}

void Abstraction::add_blocks() {
  for (Level level = blocks_.size(); level <= play_.last(); ++level)
    blocks_.emplace_back(setting_, level,
                         widens_ && level == play_.last() && level <= kMostWidenedBlocks);
}

void Abstraction::announce(std::array<Edge, 2> goals, const std::vector<bool>& told) {
  const Gates& gates = play_.gates();
  const size_t most_wires = 10 * gates.wires() + 1'000'000;  // many blocks would make it quadratic
  for (Level level = play_.last(); level >= first_ && gates.wires() < most_wires; --level) {
    if (!told[level]) continue;
    Edge& goal = goals[play_.owner(level)];
    goal = play_.optimistic(goal, level);
    blocks_[level].require(goal);
  }
}

std::optional<bool> Abstraction::move(uint64_t) {
  const std::optional<bool> has_move = blocks_[turn_].move();
  if (has_move == false) {
    std::vector<Edge> reasons = blocks_[turn_].reasons();
    cube_.assign(1, play_.all(reasons));
  }
  return has_move;
}

void Abstraction::generalise(DecisionList& rules) {
  std::vector<Edge> move;
  cube_[0] = project(play_, cube_[0], moves_, move);
  if (certifies_) rules.add({turn_, cube_, move});
}

void Abstraction::avoid() {
  blocks_[turn_].require(negated(cube_[0]));
  const auto found = copies_.find(turn_);
  if (found == copies_.end()) return;
  const auto opponent = [&](uint32_t input) { return play_.holds(Gates::input(input)); };
  blocks_[turn_].require(
      found->second.add(play_, opponent, [&] { return play_.add_input(turn_); }));
}

bool Abstraction::has_strategy() const {
  return std::all_of(copies_.begin(), copies_.end(), [&](const auto& each) {
    return play_.owner(each.first) == value_.value() || each.second.latest().empty();
  });
}

Strategy Abstraction::strategy() const {
  assert(certifies_ && has_strategy());
  const bool value = value_.value();
  return rules_[value].strategy(play_.gates(), play_.prefix(), value, DecisionList::kAnyValue);
}

}  // namespace dualcnf
