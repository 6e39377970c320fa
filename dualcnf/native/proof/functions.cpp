#include "proof/functions.hpp"

#include "dual/fresh.hpp"
#include "proof/axioms.hpp"

namespace dualcnf {

void Functions::define_gates(const DcnfView& dcnf) {
  // A variable is true exactly where one of its clauses needs it. With clauses of one sign only,
  // that is the γ of an I-definition; with both, the clauses of either sign give the gate.
  Array<Edge> needed(2 * size_t{variables.size()}, kNone);
  size_t clause = 0;
  for_each_row(dcnf.clauses, [&](IntSpan row) {
    const int32_t owner = dcnf.owners[clause++];
    if (owner == 0) return;
    Edge rest_false = Aig::kTrue;
    for (int32_t x : row)
      rest_false = std::abs(x) == owner ? rest_false : aig.both(rest_false, edge(-x));
    Edge& head =
        needed[variables.encode(std::count(row.begin(), row.end(), owner) ? owner : -owner)];
    head = head == kNone ? rest_false : aig.either(head, rest_false);
  });
  for_each_row(dcnf.twins, [&](IntSpan pair) {
    const Lit lit = variables.encode(pair[0]);
    of[var_of(lit)] = needed[lit] != kNone ? needed[lit] : negated(needed[negated(lit)]);
  });
}

void Functions::define(const DcnfView& dcnf) {
  define_gates(dcnf);
  std::vector<bool> helper = fresh_variables(dcnf, variables);
  for_each_row(dcnf.twins, [&](IntSpan pair) {
    of[variables.find(pair[1])] = edge(pair[0]);
    helper[variables.find(pair[1])] = false;
  });
  // A helper's literal is true where no cube of two forbids it. Its other sign has one such cube
  // at most, that of the definition which it serves.
  Array<Edge> needed(2 * size_t{variables.size()}, Aig::kTrue);
  std::vector<uint32_t> counts(needed.size());
  for_each_row(dcnf.cubes, [&](IntSpan cube) {
    for (size_t i = 0; cube.size() == 2 && i < 2; ++i) {
      const Lit lit = variables.encode(cube[i]);
      if (!helper[var_of(lit)] || helper[variables.find(cube[1 - i])]) continue;
      needed[lit] = aig.both(needed[lit], edge(-cube[1 - i]));
      ++counts[lit];
    }
  });
  for (Var var = 0; var < variables.size(); ++var) {
    const bool negative = counts[make_lit(var, true)] > counts[make_lit(var)];
    if (helper[var]) of[var] = needed[make_lit(var, negative)] ^ negative;
  }
}

std::vector<Var> Functions::start(bool value) {
  std::vector<Var> outputs;
  for (Var var = 0; var < variables.size(); ++var) {
    if (variables.universal(var) == value) continue;
    outputs.push_back(var);
    of[var] = Aig::kFalse;
  }
  return outputs;
}

void Functions::adopt(const Circuit& circuit) {
  const auto& [inputs, gates, outputs] = circuit;
  std::vector<Edge> nodes{Aig::kFalse};
  const auto copy = [&](Edge edge) { return nodes.at(var_of(edge)) ^ is_negative(edge); };
  for (int32_t variable : inputs) {
    const Var var = variables.find(variable);
    nodes.push_back(var == kNone ? Aig::kFalse : Aig::input(var));
  }
  for (size_t i = 0; i < gates.size(); i += 2)
    nodes.push_back(aig.both(copy(gates[i]), copy(gates[i + 1])));
  for (size_t i = 0; i < outputs.size(); i += 2) {
    if (const Var var = variables.find(outputs[i]); var != kNone) of[var] = copy(outputs[i + 1]);
  }
}

void Functions::restore_trailing_universals(IntSpan clauses) {
  for_each_row(clauses, [&](IntSpan row) {
    const Clause clause = sorted_clause(row, variables);
    auto trailing = clause.end();
    while (trailing != clause.begin() && variables.universal(var_of(trailing[-1]))) --trailing;
    if (trailing == clause.end() || is_tautology(clause)) return;
    Edge falsified = Aig::kTrue;
    for (auto lit = clause.begin(); lit != trailing; ++lit) {
      falsified = aig.both(falsified, Aig::input(var_of(*lit), !is_negative(*lit)));
    }
    for (; trailing != clause.end(); ++trailing) {
      Edge& function = of[var_of(*trailing)];
      function = aig.choose(falsified, is_negative(*trailing), function);
    }
  });
}

Circuit Functions::close(const std::vector<Var>& wanted) const {
  Circuit circuit;
  std::vector<Edge> images(of.size(), kNone), outputs;
  for (Var var = 0; var < of.size(); ++var) {
    if (of[var] != kNone) continue;
    images[var] = Aig::input(circuit.inputs.size());
    circuit.inputs.push_back(variables.number(var));
  }
  for (Var var : wanted) outputs.push_back(Aig::input(var));
  Aig closed(circuit.inputs.size()), tidy(circuit.inputs.size());
  compose(aig, images, of, outputs, closed);
  // Folding leaves gates unused, and a second copy drops them.
  images.erase(std::remove(images.begin(), images.end(), kNone), images.end());
  compose(closed, images, {}, outputs, tidy);
  for (uint32_t node = tidy.inputs() + 1; node < tidy.nodes(); ++node) {
    circuit.gates.insert(circuit.gates.end(),
                         {int32_t(tidy.gate(node).left), int32_t(tidy.gate(node).right)});
  }
  for (size_t i = 0; i < wanted.size(); ++i) {
    circuit.outputs.insert(circuit.outputs.end(),
                           {variables.number(wanted[i]), int32_t(outputs[i])});
  }
  return circuit;
}

}  // namespace dualcnf
