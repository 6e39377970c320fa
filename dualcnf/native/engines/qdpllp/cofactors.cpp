// All cofactors share one set of hashed gates, so what two have in common is encoded once.
#include "engines/qdpllp/cofactors.hpp"

namespace dualcnf::qdpllp {

Cofactors::Cofactors(const Circuit& circuit, const Problem& problem)
    : cone_(circuit), cost_(circuit.gates.wires()), gates_(circuit.gates.inputs()), variables_(1) {
  const Variables numbers(problem.number);
  for (int32_t variable : circuit.prefix) inputs_.push_back(numbers.find(variable));
  for (uint32_t input = inputs_.size(); input-- > 0;) {
    if (!cone_.reads(input)) continue;
    const Var var = inputs_[input];
    if (level_ == kNone &&
        (last_.empty() || problem.owner(var) == problem.owner(inputs_[last_[0]]))) {
      last_.push_back(input), cone_[input] = Gates::kFalse;
      continue;
    }
    if (level_ == kNone) level_ = problem.level[var];
    // Numbered first, so that every later number is a gate's.
    clausifier_.define(gates_, Gates::input(input));
    variables_.push_back(var);
  }
}

void Cofactors::observe(const Trail& trail) {
  steps_ += last_.size() / 8;
  for (uint32_t input : last_) {
    const Lit lit = make_lit(inputs_[input]);
    if (trail.is_open(var_of(lit)) || cone_[input] == trail.is_true(lit)) continue;
    cone_[input] = trail.is_true(lit);
    changed_ = true;
  }
}

Table<Lit> Cofactors::refute_move(Problem& problem) {
  assert(level_ != kNone);
  steps_ += cost_;
  changed_ = false;
  Table<Lit> constraints;
  for (int32_t x : clausifier_.assert_true(gates_, cone_.copy(gates_) ^ is_universal(level_))) {
    while (variables_.size() <= size_t(std::abs(x))) variables_.push_back(problem.add_gate(level_));
    x == 0 ? constraints.end_row() : constraints.push(make_lit(variables_[std::abs(x)], x < 0));
  }
  return constraints;
}

}  // namespace dualcnf::qdpllp
