#include "bindings/buffers.hpp"
#include "preprocessing/undo/gates.hpp"
#include "preprocessing/undo/rules.hpp"

namespace dualcnf {

void bind_undo(nb::module_& module) {
  nb::exception<BadAdapter>(module, "BadAdapter");
  nb::class_<Rules>(module, "Rules")
      .def(nb::init<IntSpan>())
      .def_prop_ro("has_gates", &Rules::has_gates)
      .def("adapter", &Rules::adapter, ReleaseGil());
  module.def("adapt", [](const StrategyBuffers& strategy, const StrategyBuffers& adapter,
                         IntSpan universals, bool value, int32_t largest, bool ground) {
    return without_gil(
        [&] { return adapt(copy(strategy), copy(adapter), {universals, value}, largest, ground); });
  });
  module.def("fit_to_prefix", [](const StrategyBuffers& strategy, bool value, IntSpan prefix) {
    return without_gil([&] { return fit_to_prefix(copy(strategy), value, prefix); });
  });
  module.def("undo_lifting", undo_lifting, ReleaseGil());
  module.def("relocate", relocate, ReleaseGil());
  module.def("undo_relocation", undo_relocation, ReleaseGil());
}

}  // namespace dualcnf
