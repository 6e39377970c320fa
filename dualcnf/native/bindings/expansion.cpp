#include <nanobind/stl/pair.h>

#include "bindings/buffers.hpp"
#include "engines/expansion/combine.hpp"
#include "engines/expansion/instances.hpp"
#include "engines/expansion/plays.hpp"
#include "engines/expansion/simulate.hpp"

namespace dualcnf {
namespace {

Span<uint8_t> values_in(const nb::bytes& play) {
  return {reinterpret_cast<const uint8_t*>(play.c_str()), play.size()};
}

nb::bytes as_bytes(const std::vector<uint8_t>& play) { return nb::bytes(play.data(), play.size()); }

}  // namespace

void bind_expansion(nb::module_& module) {
  nb::class_<Instances>(module, "Instances")
      .def(nb::init<const Circuit&, bool, const NewSat&>(), nb::keep_alive<1, 2>())
      .def("add",
           [](Instances& self, nb::bytes opponent) {
             const Span<uint8_t> values = values_in(opponent);
             without_gil([&] { self.add(values); });
           })
      .def("solve", &Instances::solve)
      .def("moves", [](const Instances& self, uint32_t copy) { return as_bytes(self.moves(copy)); })
      .def_prop_ro("wires", &Instances::wires);
  module.def("simulate", [](const Circuit& circuit, nb::bytes outer, bool value, uint64_t seed) {
    uint64_t steps = 0;
    const Span<uint8_t> given = values_in(outer);
    const auto found = without_gil([&] { return simulate(circuit, given, value, seed, steps); });
    return std::pair(found ? std::optional(as_bytes(*found)) : std::nullopt, steps);
  });
  module.def("first_winning_play", [](const Circuit& circuit, bool value, nb::list plays) {
    Table<uint8_t> table;
    for (nb::handle play : plays) table.push_row(values_in(nb::cast<nb::bytes>(play)));
    return without_gil([&] { return first_winning_play(circuit, value, table); });
  });
  module.def("combine", combine, ReleaseGil());
}

}  // namespace dualcnf
