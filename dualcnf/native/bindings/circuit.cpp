#include "bindings/sat.hpp"
#include "circuit/sweeper.hpp"

namespace dualcnf {
namespace {

nb::dict fields(Encoding encoding) {
  nb::dict all;
  all["prefix"] = view(std::move(encoding.prefix));
  all["clauses"] = view(std::move(encoding.clauses));
  all["owners"] = view(std::move(encoding.owners));
  all["outputs"] = view(std::move(encoding.outputs));
  all["one_sided"] = view(std::move(encoding.one_sided));
  all["kinds"] = view(std::move(encoding.kinds));
  return all;
}

}  // namespace

void bind_circuit(nb::module_& module) {
  module.def("tseitin", [](Buffer inputs, Buffer gates, int32_t output) {
    return fields(without_gil([&] { return tseitin(span(inputs), span(gates), output); }));
  });
  nb::class_<Game>(module, "Network")
      .def("__init__",
           [](Game* self, const DcnfBuffers& dcnf, bool simplified) {
             without_gil([&] {
               new (self) Game(simplified ? simplify(lift(span(dcnf))) : lift(span(dcnf)));
             });
           })
      .def_prop_ro("prefix", [](const Game& game) { return view(Ints(game.prefix)); })
      .def("encode",
           [](const Game& game, int32_t last) {
             return fields(without_gil([&] { return encode(game, last); }));
           })
      .def("gates", [](const Game& game, int32_t last) { return view(list_gates(game, last)); });
  nb::class_<Sweeper>(module, "Sweeper")
      .def(nb::init<const Game&, int64_t>(), nb::keep_alive<1, 2>(),
           nb::call_guard<nb::gil_scoped_release>())
      .def("ask",
           [](Sweeper& sweeper, nb::callable add_clause) {
             Ints clauses;
             const int32_t literal = without_gil([&] { return sweeper.ask(clauses); });
             add_clauses(clauses, add_clause);
             return literal;
           })
      .def("never", &Sweeper::never)
      .def("sometimes",
           [](Sweeper& sweeper, nb::list model) { sweeper.sometimes(truth_in(model)); })
      .def("result", &Sweeper::result, nb::call_guard<nb::gil_scoped_release>());
}

}  // namespace dualcnf
