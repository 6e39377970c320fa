#include <nanobind/stl/vector.h>

#include <numeric>

#include "bindings/sat.hpp"
#include "preprocessing/circuit/define.hpp"
#include "preprocessing/circuit/quantify.hpp"
#include "preprocessing/circuit/strategy_sweeper.hpp"

namespace dualcnf {
namespace {

nb::dict encoded(Encoding encoding) {
  nb::dict all = fields(std::move(encoding.structure));
  all["prefix"] = view(std::move(encoding.prefix));
  all["clauses"] = view(std::move(encoding.clauses));
  return all;
}

nb::tuple eliminated(Eliminated out) {
  return nb::make_tuple(std::move(out.circuit), view(std::move(out.adapters)), out.steps);
}

}  // namespace

void bind_circuit(nb::module_& module) {
  module.def("tseitin", [](Buffer inputs, Buffer gates, int32_t output) {
    return encoded(without_gil([&] { return tseitin(span(inputs), span(gates), output); }));
  });
  module.def("quantify", [](const Circuit& circuit, Buffer kept, uint64_t steps, size_t most_wires,
                            const Options& options) {
    return eliminated(
        without_gil([&] { return quantify(circuit, span(kept), steps, most_wires, options); }));
  });
  module.def("define_inputs", [](const Circuit& circuit, Buffer kept, uint64_t steps,
                                 const Options& options, nb::callable find_core) {
    const CoreOracle oracle = [&](Ints rows, Ints selectors) {
      nb::gil_scoped_acquire acquire;
      return nb::cast<std::vector<int32_t>>(
          find_core(view(std::move(rows)), view(std::move(selectors))));
    };
    return eliminated(
        without_gil([&] { return define_inputs(circuit, span(kept), steps, options, oracle); }));
  });
  module.def("read_gates", [](Buffer inputs, Buffer gates, int32_t output) {
    return without_gil([&] { return read_gates(span(inputs), span(gates), output); });
  });
  module.def("lift", [](const DefinedBuffers& formula) {
    return without_gil([&] { return lift(span(formula)); });
  });
  module.def("list_definitions", [](const DefinedBuffers& buffers, int32_t last, bool all) {
    const DefinedCnf formula = span(buffers);
    std::vector<Edge> functions;
    Circuit circuit = without_gil([&] { return lift(formula, all ? &functions : nullptr); });
    Ints rows = without_gil(
        [&] { return list_gates(circuit, last, all ? formula.outputs : IntSpan(), functions); });
    return nb::make_tuple(view(std::move(circuit.prefix)), view(std::move(rows)));
  });
  nb::class_<Circuit>(module, "Circuit")
      .def("simplified", simplify, nb::call_guard<nb::gil_scoped_release>())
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
      .def_prop_ro("prefix", [](const Circuit& circuit) { return view(Ints(circuit.prefix)); })
      .def("encode",
           [](const Circuit& circuit, int32_t last, bool one_sided) {
             return encoded(without_gil([&] { return encode(circuit, last, one_sided); }));
           })
      .def("list_gates",
           [](const Circuit& circuit, int32_t last) { return view(list_gates(circuit, last)); });
  nb::class_<Sweeper>(module, "Sweeper")
      .def(nb::init<const Circuit&, uint64_t, const Options&>(), nb::keep_alive<1, 2>(),
           nb::call_guard<nb::gil_scoped_release>())
      .def("ask",
           [](Sweeper& sweeper, nb::callable add) {
             Ints clauses;
             const int32_t literal = without_gil([&] { return sweeper.ask(clauses); });
             add(view(std::move(clauses)));
             return literal;
           })
      .def("on_equivalent", &Sweeper::on_equivalent)
      .def("on_counterexample",
           [](Sweeper& sweeper, nb::list model) { sweeper.on_counterexample(truth_in(model)); })
      .def("result", &Sweeper::result, nb::call_guard<nb::gil_scoped_release>());
  nb::class_<StrategySweeper, Sweeper>(module, "StrategySweeper")
      .def("__init__",
           [](StrategySweeper* self, const StrategyBuffers& strategy, uint64_t steps,
              const Options& options) {
             without_gil([&] { new (self) StrategySweeper(copy(strategy), steps, options); });
           })
      .def("strategy", [](const StrategySweeper& self) {
        return view(without_gil([&] { return self.strategy(); }));
      });
}

}  // namespace dualcnf
