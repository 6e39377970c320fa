// Each play is a rule of a decision list, with its copy of the circuit as the condition. An input
// on which all rules agree reads no condition, so the earlier blocks stay constant.
#include "engines/expansion/plays.hpp"

#include "engines/cone.hpp"
#include "engines/refinement/decision_list.hpp"

namespace dualcnf {

Strategy first_winning_play(const Circuit& circuit, bool value, const Table<uint8_t>& plays) {
  Gates copies(circuit.prefix.size());
  Cone cone(circuit);
  DecisionList rules;
  for (uint32_t row = 0; row < plays.size(); ++row) {
    std::vector<Edge> move;
    for (uint32_t i = 0; i < circuit.prefix.size(); ++i) {
      if ((circuit.prefix[i] > 0) != value) continue;
      cone[i] = plays[row][move.size() / 2];
      move.insert(move.end(), {Gates::input(i), cone[i]});
    }
    assert(move.size() == 2 * plays[row].size());
    const Edge wins = cone.copy(copies) ^ !value;
    rules.add({/*block=*/0, {&wins, 1}, move});
  }
  return rules.strategy(copies, circuit.prefix, value, DecisionList::kAnyValue);
}

}  // namespace dualcnf
