// Each play is a rule of a decision list, with its copy of the circuit as the condition.
#include "engines/expansion/plays.hpp"

#include "engines/abstraction/projection.hpp"

namespace dualcnf {

Strategy first_winning_play(const Circuit& circuit, bool value, const Table<uint8_t>& plays) {
  Gates copies(circuit.prefix.size());
  Table<Edge> rules;
  std::vector<Edge> images(circuit.prefix.size());
  for (uint32_t row = 0; row < plays.size(); ++row) {
    std::vector<Edge> rule{circuit.output ^ !value}, moves;
    for (uint32_t i = 0; i < images.size(); ++i) {
      const bool own = (circuit.prefix[i] > 0) == value;
      images[i] = own ? plays[row][moves.size() / 2] : Gates::input(i);
      if (own) moves.insert(moves.end(), {Gates::input(i), images[i]});
    }
    assert(moves.size() == 2 * plays[row].size());
    compose(circuit.gates, images, {}, rule, copies);
    rule.insert(rule.end(), moves.begin(), moves.end());
    rules.push_row(rule);
  }
  return decision_list(copies, rules, circuit.prefix, value);
}

}  // namespace dualcnf
