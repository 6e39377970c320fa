#include <nanobind/stl/string.h>

#include "bindings/buffers.hpp"
#include "checking/qrat.hpp"
#include "checking/qrp.hpp"
#include "checking/strategy.hpp"
#include "core/interrupts.hpp"

namespace dualcnf {
namespace {

// For each step, its literals if it is an axiom, and its links if it is not.
nb::list steps(const Refutation& refutation) {
  const Variables variables(refutation.prefix);
  nb::list all;
  InterruptPoll poll;
  for (uint32_t step = 0; step < refutation.size(); ++step, poll.tick()) {
    nb::list axiom, links;
    for (Lit lit : refutation.axioms[step]) axiom.append(variables.decode(lit));
    for (const auto& [pivot, other] : refutation.chains[step]) {
      links.append(nb::make_tuple(pivot == kNone ? 0 : variables.decode(pivot), other));
    }
    all.append(nb::make_tuple(axiom, links));
  }
  return all;
}

template <class T>
nb::bytes to_bytes(Span<T> values) {
  return nb::bytes(values.begin(), values.size() * sizeof(T));
}

template <class T>
Array<T> from_bytes(nb::handle given) {
  const auto bytes = nb::cast<nb::bytes>(given);
  Array<T> values(bytes.size() / sizeof(T));
  std::copy_n(bytes.c_str(), values.size() * sizeof(T), reinterpret_cast<char*>(values.data()));
  return values;
}

nb::tuple pickle(const Refutation& all) {
  return nb::make_tuple(to_bytes<int32_t>(all.prefix), to_bytes(all.axioms.starts()),
                        to_bytes(all.axioms.values()), to_bytes(all.chains.starts()),
                        to_bytes(all.chains.values()));
}

void unpickle(Refutation* self, nb::tuple state) {
  new (self) Refutation{from_bytes<int32_t>(state[0]),
                        {from_bytes<uint32_t>(state[1]), from_bytes<Lit>(state[2])},
                        {from_bytes<uint32_t>(state[3]), from_bytes<Refutation::Link>(state[4])}};
}

void bound_print(const Refutation& refutation, nb::callable write, IntSpan prefix, size_t clauses,
                 bool binary) {
  nb::gil_scoped_release release;
  print_qrp(refutation, prefix, clauses, binary, [&](std::string_view text) {
    nb::gil_scoped_acquire acquire;
    write(nb::bytes(text.data(), text.size()));
  });
}

nb::tuple bound_verify(const Qrp& qrp, IntSpan prefix, IntSpan clauses,
                       std::optional<IntSpan> residual, const NewSat& new_sat, int32_t goal) {
  Verified verified =
      without_gil([&] { return verify(qrp, prefix, clauses, residual, new_sat, goal); });
  return nb::make_tuple(std::move(verified.refutation), verified.calculus);
}

}  // namespace

void bind_proof(nb::module_& module) {
  module.def("check_qrat", [](IntSpan prefix, IntSpan clauses, nb::bytes proof, bool satisfies) {
    const std::string_view text(proof.c_str(), proof.size());
    const auto [line, cause] =
        without_gil([&] { return check_qrat(prefix, clauses, text, satisfies); });
    return nb::make_tuple(line, cause);
  });
  module.def("without_gates", [](const StrategyBuffers& strategy, bool value, DefinedCnf formula) {
    return without_gil([&] { return without_gates(copy(strategy), value, formula); });
  });
  nb::exception<BadStep>(module, "BadStep");
  nb::class_<Refutation>(module, "Refutation")
      .def_ro("prefix", &Refutation::prefix)
      .def_prop_ro("resolutions", [](const Refutation& all) { return all.chains.values().size(); })
      .def("steps", steps)
      .def("__getstate__", pickle)
      .def("__setstate__", unpickle)
      .def("print_qrp", bound_print, nb::arg(), nb::arg(), nb::arg(), nb::arg("binary"))
      .def("strategy", extract_strategy, nb::arg().none(), ReleaseGil());
  nb::class_<Qrp>(module, "Qrp")
      .def_ro("prefix", &Qrp::prefix)
      .def_ro("of_cubes", &Qrp::of_cubes)
      .def("verify", bound_verify, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg());
  nb::class_<QrpScanner>(module, "QrpScanner")
      .def(nb::init<>())
      .def("feed", feed<QrpScanner>)
      .def("finish", &QrpScanner::finish);
}

}  // namespace dualcnf
