#include <nanobind/stl/optional.h>

#include "bindings/sat.hpp"
#include "engines/abstraction/covering.hpp"
#include "engines/abstraction/incremental.hpp"

namespace dualcnf {

void bind_abstraction(nb::module_& module) {
  nb::class_<Trimmer>(module, "Trimmer")
      .def("clauses", [](const Trimmer& self) { return view(Ints(self.clauses())); })
      .def("assumptions", [](const Trimmer& self) { return as_list(self.assumptions()); });
  using Self = Abstraction;
  nb::class_<Self>(module, "Abstraction")
      .def(nb::init<const Circuit&, const Options&, bool>(),
           nb::call_guard<nb::gil_scoped_release>())
      .def("advance", &Self::advance, nb::call_guard<nb::gil_scoped_release>())
      .def("take_clauses", [](Self& self) { return view(self.take_clauses()); })
      .def("take_reset", &Self::take_reset)
      .def("assumptions", [](const Self& self) { return as_list(self.assumptions()); })
      .def("soft_literals", [](const Self& self) { return as_list(self.soft_literals()); })
      .def("play", [](Self& self, nb::list model) { self.play(truth_in(model)); })
      .def("fail", [](Self& self, Buffer core) { without_gil([&] { self.fail(span(core)); }); })
      .def_prop_ro("wires", &Self::wires)
      .def_prop_ro("refinements", &Self::refinements)
      .def_prop_ro("value", &Self::value)
      .def_prop_ro("has_strategy", &Self::has_strategy)
      .def("trimmer", &Self::trimmer, nb::call_guard<nb::gil_scoped_release>())
      .def("trim",
           [](Self& self, const Trimmer& trimmer, Buffer core) { self.trim(trimmer, span(core)); })
      .def("first_moves", [](const Self& self) { return as_list(self.first_moves()); })
      .def("strategy",
           [](const Self& self) { return view(without_gil([&] { return self.strategy(); })); });
  nb::class_<Incremental, Self>(module, "Incremental")
      .def(nb::init<bool, const Options&>())
      .def("add_variables", [](Incremental& self, uint32_t block,
                               Buffer variables) { self.add_variables(block, span(variables)); })
      .def("set_formula", &Incremental::set_formula, nb::call_guard<nb::gil_scoped_release>())
      .def("start", [](Incremental& self, Buffer assumptions) { self.start(span(assumptions)); })
      .def("first_moves", [](const Incremental& self) { return as_list(self.first_moves()); })
      .def("core", [](Incremental& self) { return as_list(self.core()); })
      .def_prop_ro("selectors", &Incremental::selectors);
  nb::class_<Covering>(module, "Covering")
      .def(nb::init<const Circuit&, const Options&>(), nb::call_guard<nb::gil_scoped_release>())
      .def("take_clauses", [](Covering& self) { return view(self.take_clauses()); })
      .def("cover", [](Covering& self, nb::list model) { self.cover(truth_in(model)); })
      .def_prop_ro("wires", &Covering::wires)
      .def_prop_ro("rules", &Covering::rules)
      .def("strategy",
           [](const Covering& self) { return view(without_gil([&] { return self.strategy(); })); });
}

}  // namespace dualcnf
