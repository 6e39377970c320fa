#include "engines/minimax/minimax.hpp"

#include "bindings/sat.hpp"
#include "engines/minimax/cofactor.hpp"
#include "engines/minimax/diagrams.hpp"
#include "engines/minimax/lookahead.hpp"

namespace dualcnf {

void bind_minimax(nb::module_& module) {
  nb::class_<Position>(module, "Position");
  nb::class_<Cofactor, Position>(module, "Cofactor").def(nb::init<const Circuit&>(), ReleaseGil());
  nb::class_<Diagrams, Position>(module, "Diagrams").def(nb::init<IntSpan, IntSpan, IntSpan>());
  nb::class_<Minimax, Kernel>(module, "Minimax")
      .def(nb::init<Position&, bool, size_t, uint32_t>(), nb::keep_alive<1, 2>())
      .def("assume", &Minimax::assume)
      .def_prop_ro("standing_decisions", &Minimax::standing_decisions)
      .def("strategy_with", [](const Minimax& self, const Diagrams& diagrams, IntSpan rows) {
        nb::gil_scoped_release release;
        return self.strategy_with([&](Functions& functions) { diagrams.define(rows, functions); });
      });
  module.def("look_ahead", [](const Circuit& circuit, IntSpan cube, size_t candidates) {
    const Lookahead out = without_gil([&] { return look_ahead(circuit, cube, candidates); });
    return nb::make_tuple(out.value, as_list(out.implied), out.variable);
  });
  nb::class_<Plan>(module, "Plan")
      .def(nb::init<>())
      .def("move", &Plan::move)
      .def("branch", &Plan::branch)
      .def("leaf", [](Plan& self, const StrategyBuffers& all) { return self.leaf(copy(all)); })
      .def("strategy", [](const Plan& self, Plan::Id root, IntSpan prefix, bool value) {
        nb::gil_scoped_release release;
        const Variables variables(prefix);
        Functions functions(variables);
        const std::vector<Var> outputs = functions.start(value);
        self.define(root, functions);
        return functions.close(outputs);
      });
}

}  // namespace dualcnf
