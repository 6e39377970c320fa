// `Gates` for Python: the builder makes its gates here, and `bdd` reads a circuit's.
//
// A literal there is a signed node, counted from 1, and 1 is true.
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "bindings/buffers.hpp"
#include "preprocessing/circuit/circuit.hpp"

namespace dualcnf {
namespace {

using Literals = std::vector<int32_t>;

Edge edge_of(const Gates& gates, int32_t literal) {
  const uint32_t node = std::abs(literal) - 1;
  if (node >= gates.nodes()) throw std::out_of_range("no such node");
  return make_lit(node, (literal < 0) != (node == 0));
}

int32_t literal_of(Edge edge) { return to_dimacs((edge ^ (var_of(edge) == 0)) + 2); }

std::vector<Edge> edges_of(const Gates& gates, const Literals& literals) {
  std::vector<Edge> edges;
  for (int32_t literal : literals) edges.push_back(edge_of(gates, literal));
  return edges;
}

template <auto make, class... Literal>
int32_t apply(Gates& gates, Literal... literals) {
  return literal_of((gates.*make)(edge_of(gates, literals)...));
}

// The rows of the gates that the roots need, after the inputs, which are numbered from 1.
nb::tuple list_cones(const Gates& gates, const Literals& roots, const Literals& inputs) {
  Ints numbers(gates.nodes()), rows, images;
  for (Edge root : edges_of(gates, roots)) numbers[var_of(root)] = -1;  // needed
  for (uint32_t node = gates.nodes() - 1; gates.is_gate(node); --node) {
    for (Edge edge : numbers[node] ? gates.operands(node) : Span<Edge>())
      numbers[var_of(edge)] = -1;
  }
  int32_t last = 0;
  for (Edge input : edges_of(gates, inputs)) numbers[var_of(input)] = ++last;
  if (numbers[0]) rows.insert(rows.end(), {kAndGate, numbers[0] = ++last, 0});
  const auto image = [&](Edge edge) {
    return numbers[var_of(edge)] * (literal_of(edge) < 0 ? -1 : 1);
  };
  for (uint32_t node = 1; node < gates.nodes(); ++node) {
    if (numbers[node] >= 0) continue;
    if (!gates.has_operands(node)) throw std::invalid_argument("an input is not among the inputs");
    rows.insert(rows.end(), {gates.kind(node), numbers[node] = ++last});
    for (Edge edge : gates.operands(node)) rows.push_back(image(edge));
    rows.push_back(0);
  }
  for (Edge root : edges_of(gates, roots)) images.push_back(image(root));
  return nb::make_tuple(std::move(rows), std::move(images));
}

}  // namespace

void bind_gates(nb::module_& module) {
  nb::class_<Gates>(module, "Gates")
      .def(nb::init<uint32_t>())
      .def_prop_ro("nodes", &Gates::nodes)
      .def("add_variable", apply<&Gates::add_variable>)
      .def("both", apply<&Gates::both, int32_t, int32_t>)
      .def("either", apply<&Gates::either, int32_t, int32_t>)
      .def("differ", apply<&Gates::differ, int32_t, int32_t>)
      .def("choose", apply<&Gates::choose, int32_t, int32_t, int32_t>)
      .def("conjoin",
           [](Gates& gates, const Literals& literals) {
             std::vector<Edge> edges = edges_of(gates, literals);
             return literal_of(gates.all(edges));
           })
      .def("find_or_add",
           [](Gates& gates, int32_t kind, const Literals& literals) {
             return literal_of(gates.find_or_add(GateKind(kind), edges_of(gates, literals)));
           })
      .def("gate",
           [](const Gates& gates, int32_t literal) {
             const uint32_t node = var_of(edge_of(gates, literal));
             if (!gates.has_operands(node)) return node ? Literals() : Literals{kAndGate};
             Literals row{gates.kind(node)};
             for (Edge edge : gates.operands(node)) row.push_back(literal_of(edge));
             return row;
           })
      .def("list_cones", list_cones);
  module.def("output_of", [](const Circuit& circuit) { return literal_of(circuit.output); });
}

}  // namespace dualcnf
