#include <nanobind/stl/map.h>
#include <nanobind/stl/string.h>

#include "bindings/sat.hpp"
#include "engines/abstraction/covering.hpp"
#include "engines/abstraction/incremental.hpp"

namespace dualcnf {

void bind_abstraction(nb::module_& module) {
  // Minimax and partition search derive from it too, so they are bound later.
  nb::class_<Kernel>(module, "Kernel")
      .def("run", &Kernel::run, ReleaseGil())
      .def("first_moves", [](const Kernel& self) { return as_list(self.first_moves()); })
      .def("strategy", &Kernel::strategy, ReleaseGil())
      .def("statistics", &Kernel::statistics)
      .def_prop_ro("steps", &Kernel::steps)
      .def_prop_ro("bytes", &Kernel::bytes);
  nb::class_<Abstraction, Kernel>(module, "Abstraction")
      .def(nb::init<const Circuit&, const Options&, NewSat, double, bool, std::optional<bool>>(),
           nb::keep_alive<1, 2>(), ReleaseGil())
      .def("trim", &Abstraction::trim, ReleaseGil())
      .def_prop_ro("has_strategy", &Abstraction::has_strategy);
  nb::class_<Incremental, Kernel>(module, "Incremental")
      .def(nb::init<bool, const Options&, NewSat, double>())
      .def("add_variables", &Incremental::add_variables)
      .def("set_formula", &Incremental::set_formula, ReleaseGil())
      .def("assume", &Incremental::assume)
      .def("core", [](Incremental& self) { return as_list(self.core()); })
      .def_prop_ro("selectors", &Incremental::selectors);
  nb::class_<Covering, Kernel>(module, "Covering")
      .def(nb::init<const Circuit&, const Options&, const NewSat&>(), ReleaseGil());
}

}  // namespace dualcnf
