// Gates get both directions of their clauses, so a model has their true values.
#include "engines/partition/layer_solver.hpp"

#include "core/interrupts.hpp"
#include "core/random.hpp"
#include "preprocessing/circuit/clauses.hpp"

namespace dualcnf {

LayerSolver::LayerSolver(Board& board, Level level, Cdcl solver, uint64_t seed)
    : gates_(board.gates()),
      own_(board.nodes(level)),
      truth_(board.truth),
      solver_(std::move(solver)) {
  for (uint32_t node : own_) variables_[node] = solver_.add_variable(!gates_.is_gate(node));
  InterruptPoll poll;
  for (uint32_t node : own_) {
    poll.tick();
    if (gates_.is_gate(node))
      define(node);
    else if (seed)
      solver_.prefer(literal(make_lit(node, mix(seed << 32 | node) & 1)));
  }
}

Lit LayerSolver::literal(Edge edge) {
  const auto [found, is_new] = variables_.try_emplace(var_of(edge));
  if (is_new) {
    found->second = solver_.add_variable(false);
    outer_.push_back(var_of(edge));
    solver_.assume(make_lit(found->second, !truth_[edge & ~1u]));
  }
  return make_lit(found->second, is_negative(edge));
}

void LayerSolver::define(uint32_t gate) {
  std::vector<Edge> cube;
  const auto forbid = [&](bool value, Span<Edge> nogood) {
    cube.assign(nogood.begin(), nogood.end());
    cube.push_back(make_lit(gate, !value));
    avoid(cube);
  };
  for_each_gate_clause(gates_.kind(gate), gates_.operands(gate), kBothWays, forbid);
}

void LayerSolver::avoid(Span<Edge> cube, Cdcl::Kind kind, Cdcl::Origin origin) {
  clause_.clear();
  for (Edge edge : cube) clause_.push_back(negated(literal(edge)));
  solver_.add(clause_, kind, origin);
}

void LayerSolver::enter(Span<Edge> assumed) {
  solver_.drop_assumptions();
  for (Edge input : assumed) {
    if (variables_.count(var_of(input))) solver_.assume(literal(input));  // or else it is unread
  }
  Var var = own_.size();
  for (uint32_t node : outer_) solver_.assume(make_lit(var++, !truth_[make_lit(node)]));
}

std::optional<bool> LayerSolver::move(uint64_t end, std::vector<Edge>& cube) {
  const std::optional<bool> found = solver_.solve(end);
  if (found == true) {
    for (Var var = 0; var < own_.size(); ++var) {
      const bool value = solver_.holds(make_lit(var));
      assert(value != solver_.holds(make_lit(var, true)));
      truth_[make_lit(own_[var])] = value, truth_[make_lit(own_[var], true)] = !value;
    }
  } else if (found == false) {
    cube.clear();
    for (Lit lit : solver_.core()) {
      if (var_of(lit) < own_.size()) continue;
      cube.push_back(make_lit(outer_[var_of(lit) - own_.size()], is_negative(lit)));
    }
  }
  return found;
}

void LayerSolver::reward() {
  for (Var var = 0; var < own_.size() && !gates_.is_gate(own_[var]); ++var)
    solver_.prefer(make_lit(var, !truth_[make_lit(own_[var])]));
}

}  // namespace dualcnf
