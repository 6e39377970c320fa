// Needed edges wait on a stack, since a deep circuit would overflow a recursion.
#include "preprocessing/circuit/clausifier.hpp"

#include "core/interrupts.hpp"
#include "preprocessing/circuit/clauses.hpp"

namespace dualcnf {

void Clausifier::make_room(const Gates& gates) {
  assert(pending_.empty() && numbers_.size() / 2 <= gates.nodes());  // the circuit only grows
  numbers_.resize(2 * size_t{gates.nodes()});
  marks_.resize(numbers_.size());
}

void Clausifier::split(const Gates& gates, Edge variable) {
  make_room(gates);
  assert(!gates.has_operands(var_of(variable)) && literal(variable) == 0);
  marks_[variable] = marks_[negated(variable)] = kSplit;
}

// The edge's literal, which a clause is about to use.
int32_t Clausifier::need(Edge edge) {
  if (!(marks_[edge] & kNeeded)) pending_.push_back(edge);
  marks_[edge] |= kNeeded;
  if (numbers_[edge] == 0 && marks_[edge] & kSplit) {
    numbers_[edge] = ++last_;
  } else if (numbers_[edge] == 0) {
    numbers_[edge & ~1u] = ++last_;
    numbers_[edge | 1] = -last_;
  }
  return literal(edge);
}

// Conjunctions at the top need no variable, and nor do the disjunctions right below them.
Ints Clausifier::assert_true(const Gates& gates, Edge root) {
  make_room(gates);
  Ints clauses;
  for (std::vector<Edge> roots{root}; !roots.empty();) {
    const Edge edge = roots.back();
    const uint32_t node = var_of(edge);
    roots.pop_back();
    if (edge == Gates::kTrue || marks_[edge] & kAsserted) continue;
    marks_[edge] |= kAsserted;
    const bool conjunction = gates.is_gate(node) && gates.kind(node) == kAndGate;
    if (conjunction && !is_negative(edge)) {
      roots.insert(roots.end(), gates.operands(node).begin(), gates.operands(node).end());
      continue;
    }
    for (Edge operand : conjunction ? gates.operands(node) : Span<Edge>()) {
      clauses.push_back(need(negated(operand)));
    }
    if (!conjunction && node != 0) clauses.push_back(need(edge));
    clauses.push_back(0);
  }
  encode_pending(gates, clauses);
  return clauses;
}

Ints Clausifier::define(const Gates& gates, Edge edge) {
  make_room(gates);
  Ints clauses;
  need(edge);
  encode_pending(gates, clauses);
  return clauses;
}

void Clausifier::encode_pending(const Gates& gates, Ints& clauses) {
  for (InterruptPoll poll; !pending_.empty(); poll.tick()) {
    const Edge edge = pending_.back();
    pending_.pop_back();
    const int32_t head = -literal(edge);
    assert(head != 0 && marks_[edge] & kNeeded);
    if (edge == Gates::kFalse) clauses.insert(clauses.end(), {head, 0});
    if (!gates.has_operands(var_of(edge))) continue;
    for_each_gate_clause(gates, edge, [&](bool, Span<Edge> nogood) {
      clauses.push_back(head);
      for (Edge each : nogood) clauses.push_back(need(negated(each)));
      clauses.push_back(0);
    });
  }
}

}  // namespace dualcnf
