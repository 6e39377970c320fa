#include <nanobind/stl/optional.h>

#include "bindings/sat.hpp"
#include "engines/expansion/combine.hpp"
#include "engines/expansion/instances.hpp"
#include "engines/expansion/plays.hpp"
#include "engines/expansion/simulate.hpp"

namespace dualcnf {
namespace {

Span<uint8_t> values_in(const nb::bytes& play) {
  return {reinterpret_cast<const uint8_t*>(play.c_str()), play.size()};
}

nb::object add(Instances& instances, nb::bytes opponent) {
  const Span<uint8_t> values = values_in(opponent);
  return view(without_gil([&] { return instances.add(values); }));
}

nb::bytes moves(const Instances& instances, uint32_t copy, nb::list model) {
  const std::vector<uint8_t> values = instances.moves(copy, truth_in(model));
  return nb::bytes(values.data(), values.size());
}

}  // namespace

void bind_expansion(nb::module_& module) {
  nb::class_<Instances>(module, "Instances")
      .def(nb::init<const Circuit&, bool>(), nb::arg(), nb::arg("universal"),
           nb::keep_alive<1, 2>())
      .def("add", add)
      .def("moves", moves)
      .def_prop_ro("wires", &Instances::wires);
  module.def("simulate", [](const Circuit& circuit, nb::bytes outer, bool value, uint64_t seed) {
    uint64_t steps = 0;
    const Span<uint8_t> given = values_in(outer);
    const auto found = without_gil([&] { return simulate(circuit, given, value, seed, steps); });
    return nb::make_tuple(found ? nb::object(nb::bytes(found->data(), found->size())) : nb::none(),
                          steps);
  });
  module.def("first_winning_play", [](const Circuit& circuit, bool value, nb::list plays) {
    Table<uint8_t> table;
    for (nb::handle play : plays) table.push_row(values_in(nb::cast<nb::bytes>(play)));
    return view(without_gil([&] { return first_winning_play(circuit, value, table); }));
  });
  module.def(
      "combine",
      [](Buffer prefix, Buffer steps, std::optional<DcnfBuffers> dcnf) {
        const std::optional<DcnfView> given = dcnf ? std::optional(span(*dcnf)) : std::nullopt;
        return view(without_gil([&] { return combine(span(prefix), span(steps), given); }));
      },
      nb::arg(), nb::arg(), nb::arg().none());
}

}  // namespace dualcnf
