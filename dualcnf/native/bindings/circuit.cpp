#include <numeric>

#include "bindings/buffers.hpp"
#include "preprocessing/circuit/define.hpp"
#include "preprocessing/circuit/quantify.hpp"
#include "preprocessing/circuit/sweeper.hpp"

namespace dualcnf {
namespace {

nb::dict encoded(Encoding encoding) {
  nb::dict all = fields(std::move(encoding.structure));
  all["prefix"] = std::move(encoding.prefix);
  all["clauses"] = std::move(encoding.clauses);
  return all;
}

nb::tuple eliminated(Eliminated out) {
  return nb::make_tuple(std::move(out.circuit), view(std::move(out.adapters)), out.steps);
}

}  // namespace

void bind_circuit(nb::module_& module) {
  module.def("tseitin", [](IntSpan inputs, IntSpan gates, int32_t output) {
    return encoded(without_gil([&] { return tseitin(inputs, gates, output); }));
  });
  module.def(
      "quantify", [](const Circuit& circuit, IntSpan kept, uint64_t steps, size_t most_wires) {
        return eliminated(without_gil([&] { return quantify(circuit, kept, steps, most_wires); }));
      });
  module.def("define_inputs", [](const Circuit& circuit, IntSpan kept, uint64_t steps,
                                 const NewSat& new_sat) {
    return eliminated(without_gil([&] { return define_inputs(circuit, kept, steps, new_sat); }));
  });
  module.def("with_instance",
             [](const Circuit& given) { return eliminated(with_instance(given)); });
  module.def("sweep", sweep, ReleaseGil());
  module.def(
      "sweep_strategy",
      [](const StrategyBuffers& strategy, uint64_t steps, const NewSat& new_sat) {
        return sweep_strategy(copy(strategy), steps, new_sat);
      },
      ReleaseGil());
  module.def("read_gates", read_gates, ReleaseGil());
  module.def("lift", [](DefinedCnf formula) { return lift(formula); }, ReleaseGil());
  module.def("list_definitions", [](DefinedCnf formula, int32_t last, bool all) {
    std::vector<Edge> functions;
    Circuit circuit = without_gil([&] { return lift(formula, all ? &functions : nullptr); });
    Ints rows = without_gil(
        [&] { return list_gates(circuit, last, all ? formula.outputs : IntSpan(), functions); });
    return nb::make_tuple(std::move(circuit.prefix), std::move(rows));
  });
  nb::class_<Circuit>(module, "Circuit")
      .def("simplified", simplify, ReleaseGil())
      .def("factored", factor, ReleaseGil())
      .def("size",
           [](const Circuit& circuit) {
             const Array<uint32_t> used = fanouts(circuit);
             const auto gates = used.begin() + circuit.gates.inputs() + 1;
             nb::dict counts;
             counts["inputs"] = circuit.gates.inputs() - std::count(used.begin() + 1, gates, 0u);
             counts["gates"] = used.end() - gates - std::count(gates, used.end(), 0u);
             counts["wires"] = std::accumulate(used.begin(), used.end(), size_t{0}) - 1;
             return counts;
           })
      .def_ro("prefix", &Circuit::prefix)
      .def_ro("gates", &Circuit::gates)
      .def("encode",
           [](const Circuit& circuit, int32_t last, bool one_sided) {
             return encoded(without_gil([&] { return encode(circuit, last, one_sided); }));
           })
      .def("list_gates",
           [](const Circuit& circuit, int32_t last) { return list_gates(circuit, last); });
}

}  // namespace dualcnf
