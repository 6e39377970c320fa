// What is left of the circuit is measured by its open nodes.
#include "engines/minimax/lookahead.hpp"

#include "core/interrupts.hpp"

namespace dualcnf {

Lookahead look_ahead(const Circuit& circuit, IntSpan cube, size_t most_candidates) {
  Cofactor position(circuit);
  position.assume(cube);
  Key key;
  Lookahead out{position.enter(key), {}};
  const size_t played = position.moves.size();
  for (size_t at = cube.size(); at < played; ++at)
    out.implied.push_back(position.variables.decode(position.moves[at] - 2));
  if (out.value) return out;

  std::vector<Edge> inputs = position.choices;
  const Array<uint32_t> readers = fanouts(circuit);
  std::stable_sort(inputs.begin(), inputs.end(),
                   [&](Edge a, Edge b) { return readers[var_of(a)] > readers[var_of(b)]; });
  inputs.resize(std::min(inputs.size(), most_candidates));
  const double before = position.size();
  double best = 0;
  for (Edge input : inputs) {
    check_interrupt();
    double score = 1;
    for (Edge edge : both_literals(var_of(input))) {
      position.play(edge);
      const double left = position.enter(key) ? 0 : position.size();
      score *= 1 + std::max(0.0, before - left);
      position.take_back(played);
    }
    if (score > best) best = score, out.variable = position.variables.decode(input - 2);
  }
  assert(out.variable > 0);
  return out;
}

}  // namespace dualcnf
