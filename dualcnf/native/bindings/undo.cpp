#include "bindings/buffers.hpp"
#include "preprocessing/undo/gates.hpp"
#include "preprocessing/undo/rules.hpp"

namespace dualcnf {

void bind_undo(nb::module_& module) {
  nb::exception<BadAdapter>(module, "BadAdapter");
  nb::class_<Rules>(module, "Rules")
      .def_prop_ro("has_gates", &Rules::has_gates)
      .def("adapter", [](const Rules& rules, bool value) {
        return view(without_gil([&] { return rules.adapter(value); }));
      });
  module.def("adapt", [](const StrategyBuffers& strategy, const StrategyBuffers& adapter,
                         Buffer universals, bool value, int32_t largest, bool ground) {
    return view(without_gil([&] {
      return adapt(copy(strategy), copy(adapter), {span(universals), value}, largest, ground);
    }));
  });
  module.def("fit_to_prefix", [](const StrategyBuffers& strategy, bool value, Buffer prefix) {
    return view(without_gil([&] { return fit_to_prefix(copy(strategy), value, span(prefix)); }));
  });
  module.def("undo_lifting", [](const DefinedBuffers& formula, Buffer given, bool value) {
    return view(without_gil([&] { return undo_lifting(span(formula), span(given), value); }));
  });
  module.def("relocate", [](const DefinedBuffers& formula) {
    return view(without_gil([&] { return relocate(span(formula)); }));
  });
  module.def("undo_relocation", [](const DefinedBuffers& formula) {
    return view(without_gil([&] { return undo_relocation(span(formula)); }));
  });
}

}  // namespace dualcnf
