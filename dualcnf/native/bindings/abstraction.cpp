#include "abstraction/abstraction.hpp"

#include "bindings/sat.hpp"

namespace dualcnf {

void bind_abstraction(nb::module_& module) {
  using Self = Abstraction;
  nb::class_<Self>(module, "Abstraction")
      .def(nb::init<const Circuit&, const Options&, bool>(),
           nb::call_guard<nb::gil_scoped_release>())
      .def("advance", &Self::advance, nb::call_guard<nb::gil_scoped_release>())
      .def("send_clauses",
           [](Self& self, nb::callable add) { add_clauses(self.take_clauses(), add); })
      .def("assumptions", [](const Self& self) { return as_list(self.assumptions()); })
      .def("play", [](Self& self, nb::list model) { self.play(truth_in(model)); })
      .def("fail", [](Self& self, Buffer core) { without_gil([&] { self.fail(span(core)); }); })
      .def_prop_ro("wires", &Self::wires)
      .def_prop_ro("refinements", &Self::refinements)
      .def_prop_ro("value", &Self::value)
      .def("first_moves", [](const Self& self) { return as_list(self.first_moves()); })
      .def("strategy",
           [](const Self& self) { return view(without_gil([&] { return self.strategy(); })); });
}

}  // namespace dualcnf
