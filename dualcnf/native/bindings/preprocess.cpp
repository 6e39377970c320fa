#include "bindings/buffers.hpp"
#include "preprocess/formula.hpp"

namespace dualcnf {

void bind_preprocess(nb::module_& module) {
  nb::class_<History>(module, "History")
      .def("restore_moves", [](const History& history,
                               Buffer moves) { return view(history.restore_moves(span(moves))); })
      .def("restore_strategy", [](const History& history, const CircuitBuffers& circuit,
                                  bool value) {
        return view(without_gil([&] { return history.restore_strategy(copy(circuit), value); }));
      });
  module.def("preprocess", [](Buffer prefix, Buffer clauses, uint64_t steps) {
    History history(span(prefix));
    Ints rows = without_gil(
        [&] { return preprocess::preprocess(span(prefix), span(clauses), history, steps); });
    return nb::make_tuple(view(std::move(rows)), std::move(history));
  });
}

}  // namespace dualcnf
