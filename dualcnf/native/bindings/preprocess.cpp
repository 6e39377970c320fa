#include "bindings/buffers.hpp"
#include "preprocess/expand.hpp"
#include "preprocess/formula.hpp"

namespace dualcnf {
namespace {

template <auto pass>
nb::tuple run(Buffer prefix, Buffer clauses, uint64_t steps, const Options& options) {
  History history(span(prefix));
  Ints rows =
      without_gil([&] { return pass(span(prefix), span(clauses), history, steps, options); });
  return nb::make_tuple(view(std::move(rows)), std::move(history));
}

}  // namespace

void bind_preprocess(nb::module_& module) {
  nb::class_<History>(module, "History")
      .def_prop_ro("has_gates", &History::has_gates)
      .def("restore_moves", [](const History& history,
                               Buffer moves) { return view(history.restore_moves(span(moves))); })
      .def("restore_strategy", [](const History& history, const StrategyBuffers& strategy,
                                  bool value) {
        return view(without_gil([&] { return history.restore_strategy(copy(strategy), value); }));
      });
  module.def("preprocess", run<preprocess::preprocess>);
  module.def("unguard", run<preprocess::unguard>);
  module.def("expand", [](Buffer prefix, Buffer clauses) {
    auto result = without_gil([&] { return preprocess::expand(span(prefix), span(clauses)); });
    return nb::make_tuple(view(std::move(result.prefix)), view(std::move(result.clauses)));
  });
}

}  // namespace dualcnf
