#include "proof/strategy.hpp"

#include "proof/axioms.hpp"

namespace dualcnf {
namespace {

// Twins and helpers: universals that the cubes or the 't' lines have, and no clause.
std::vector<bool> fresh_variables(const DcnfView& dcnf, const Variables& variables) {
  std::vector<bool> fresh(variables.size());
  for (IntSpan rows : {dcnf.twins, dcnf.cubes}) {
    for (int32_t x : rows) {
      if (x != 0) fresh[var_of(variables.encode(x))] = true;
    }
  }
  for (int32_t x : dcnf.clauses) {
    if (x != 0) fresh[var_of(variables.encode(x))] = false;
  }
  return fresh;
}

// Every variable's value: by its function, or else as fixed, or else false.
std::vector<Edge> evaluate(const Functions& functions, IntSpan fixed) {
  std::vector<Edge> images(functions.of.size()), values(functions.of.size());
  for (Var var = 0; var < images.size(); ++var) {
    images[var] = functions.of[var] == kNone ? Aig::kFalse : kNone;
    values[var] = Aig::input(var);
  }
  for (int32_t literal : fixed) {
    Edge& image = images[var_of(functions.variables.encode(literal))];
    if (image != kNone) image = literal > 0;
  }
  Aig constants(0);
  compose(functions.aig, images, functions.of, values, constants);
  return values;
}

}  // namespace

void Functions::define(const DcnfView& dcnf) {
  const auto edge = [&](int32_t x) { return variables.encode(x) + 2; };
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
  std::vector<bool> helper = fresh_variables(dcnf, variables);
  for_each_row(dcnf.twins, [&](IntSpan pair) {
    const Var var = variables.find(pair[0]), twin = variables.find(pair[1]);
    const Edge positive = needed[make_lit(var)];
    of[var] = positive != kNone ? positive : negated(needed[make_lit(var, true)]);
    of[twin] = Aig::input(var);
    helper[twin] = false;
  });

  // A helper's literal is true where no cube of two forbids it. Its other sign has one such cube
  // at most, that of the definition which it serves.
  std::vector<uint32_t> counts(needed.size());
  std::fill(needed.begin(), needed.end(), Aig::kTrue);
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

void Functions::adopt(IntSpan inputs, IntSpan gates, IntSpan outputs) {
  std::vector<Edge> nodes{Aig::kFalse};
  const auto copy = [&](Edge edge) { return nodes.at(var_of(edge)) ^ is_negative(edge); };
  for (int32_t variable : inputs) nodes.push_back(variables.encode(variable) + 2);
  for (size_t i = 0; i < gates.size(); i += 2)
    nodes.push_back(aig.both(copy(gates[i]), copy(gates[i + 1])));
  for (size_t i = 0; i < outputs.size(); i += 2)
    of[var_of(variables.encode(outputs[i]))] = copy(outputs[i + 1]);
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

Circuit strategy(const Refutation& refutation, const std::optional<DcnfView>& dcnf,
                 const std::optional<IntSpan>& fixed) {
  const Variables variables(refutation.prefix);
  Functions definitions(variables), functions(variables);
  if (dcnf && fixed) definitions.define(*dcnf);
  functions.extract(refutation, fixed ? evaluate(definitions, *fixed) : std::vector<Edge>());
  if (dcnf) functions.define(*dcnf);

  const std::vector<bool> fresh = dcnf ? fresh_variables(*dcnf, variables) : std::vector<bool>();
  std::vector<Var> wanted;
  for (Var var = 0; var < variables.size(); ++var) {
    if (variables.universal(var) && !(dcnf && fresh[var])) wanted.push_back(var);
  }
  if (!fixed) return functions.close(wanted);
  const std::vector<Edge> values = evaluate(functions, *fixed);
  Circuit moves;
  for (Var var : wanted)
    moves.outputs.insert(moves.outputs.end(), {variables.number(var), int32_t(values[var])});
  return moves;
}

}  // namespace dualcnf
