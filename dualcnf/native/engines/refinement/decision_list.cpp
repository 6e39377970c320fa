// Each rule gets a gate that says it is the first to apply, which a checker can rule out at once.
#include "engines/refinement/decision_list.hpp"

#include "core/interrupts.hpp"

namespace dualcnf {

void DecisionList::add(const Rule& rule) {
  blocks_.push_back(rule.block);
  cubes_.push_row(rule.cube);
  moves_.push_row(rule.move);
}

Strategy DecisionList::strategy(const Gates& source, IntSpan prefix, bool value,
                                Omitted omitted) const {
  const Variables variables(prefix);
  Functions functions(variables);
  const std::vector<Var> outputs = functions.start(value);
  Gates& gates = functions.gates = source;  // it has the same inputs
  const Span<Edge> all = omitted == kAnyValue ? moves_.values() : Span<Edge>();
  for (size_t i = 0; i < all.size(); i += 2) functions.of[var_of(all[i]) - 1] = all[i + 1];
  const Array<Edge> usual = functions.of;  // only a rule that differs from these costs a gate

  std::vector<Edge> none_yet(prefix.size() + 1, Gates::kTrue), cube;
  std::vector<uint32_t> last(none_yet.size());
  for (uint32_t at = 0; at < size(); ++at) last[blocks_[at]] = at;
  InterruptPoll poll;
  for (uint32_t at = 0; at < size(); ++at) {
    const auto [block, given, move] = (*this)[at];
    poll.tick(given.size() + move.size());
    cube.assign(given.begin(), at == last[block] ? given.begin() : given.end());
    const Edge applies = gates.all(cube), is_first = gates.both(none_yet[block], applies);
    none_yet[block] = gates.both(none_yet[block], negated(applies));
    for (size_t i = 0; i < move.size(); i += 2) {
      const Var var = var_of(move[i]) - 1;
      assert(variables.universal(var) != value);  // a rule moves only the winner's variables
      Edge& function = functions.of[var];
      if (move[i + 1] != usual[var]) function = gates.choose(is_first, move[i + 1], function);
    }
  }
  return functions.close(outputs);
}

}  // namespace dualcnf
