// All cofactors share one set of hashed gates, so what two have in common is encoded once.
#include "engines/qdpllp/cofactors.hpp"

#include "core/interrupts.hpp"

namespace dualcnf::qdpllp {

Cofactors::Cofactors(const Circuit& circuit, const Problem& problem)
    : circuit_(circuit),
      images_(circuit.gates.nodes()),
      gates_(circuit.gates.inputs()),
      variables_(1) {
  const Variables numbers(problem.number);
  for (int32_t variable : circuit.prefix) inputs_.push_back(numbers.find(variable));
  const Array<uint32_t> used = fanouts(circuit);
  for (uint32_t node = inputs_.size() + 1; node < used.size(); ++node) {
    if (used[node]) cone_.push_back(node);
  }
  for (uint32_t node = inputs_.size(); node > 0; --node) {
    if (!used[node]) continue;
    const Var var = inputs_[node - 1];
    if (level_ == kNone &&
        (last_.empty() || problem.owner(var) == problem.owner(inputs_[last_[0] - 1]))) {
      last_.push_back(node);
      continue;
    }
    if (level_ == kNone) level_ = problem.level[var];
    images_[node] = make_lit(node);
    // Numbered first, so that every later number is a gate's.
    clausifier_.define(gates_, make_lit(node));
    variables_.push_back(var);
  }
}

void Cofactors::observe(const Trail& trail) {
  steps_ += last_.size() / 8;
  for (uint32_t node : last_) {
    const Lit lit = make_lit(inputs_[node - 1]);
    if (trail.is_open(var_of(lit)) || images_[node] == trail.is_true(lit)) continue;
    images_[node] = trail.is_true(lit);
    changed_ = true;
  }
}

Table<Lit> Cofactors::refute_move(Problem& problem) {
  assert(level_ != kNone);
  const auto image = [&](Edge edge) { return images_[var_of(edge)] ^ is_negative(edge); };
  std::vector<Edge> operands;
  InterruptPoll poll;
  for (uint32_t node : cone_) {
    poll.tick();
    operands.clear();
    for (Edge edge : circuit_.gates.operands(node)) operands.push_back(image(edge));
    images_[node] = gates_.make(circuit_.gates.kind(node), operands);
  }
  steps_ += circuit_.gates.wires();
  changed_ = false;
  Table<Lit> constraints;
  for (int32_t x : clausifier_.assert_true(gates_, image(circuit_.output) ^ is_universal(level_))) {
    while (variables_.size() <= size_t(std::abs(x))) variables_.push_back(problem.add_gate(level_));
    x == 0 ? constraints.end_row() : constraints.push(make_lit(variables_[std::abs(x)], x < 0));
  }
  return constraints;
}

}  // namespace dualcnf::qdpllp
