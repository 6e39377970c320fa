#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include "bindings/buffers.hpp"
#include "recovery/constraints/constraints.hpp"
#include "recovery/diagnosis/diagnose.hpp"
#include "recovery/dual/dualise.hpp"
#include "recovery/dual/rederive.hpp"
#include "recovery/finder.hpp"
#include "recovery/normalise.hpp"
#include "recovery/recover.hpp"
#include "recovery/scramble.hpp"

namespace dualcnf {

nb::dict fields(Structure found) {
  found.variables_by_finder.resize(finders().size());
  found.clauses_by_finder.resize(finders().size());
  nb::dict given_up;
  given_up["cycle"] = view(std::move(found.given_up.cycle));
  given_up["prefix_order"] = view(std::move(found.given_up.prefix_order));
  given_up["shared_clause"] = view(std::move(found.given_up.shared_clause));
  nb::dict fields;
  fields["outputs"] = view(std::move(found.outputs));
  fields["finders"] = view(std::move(found.finders));
  fields["one_sided"] = view(std::move(found.one_sided));
  fields["owners"] = view(std::move(found.owners));
  fields["variables_by_finder"] = found.variables_by_finder;
  fields["clauses_by_finder"] = found.clauses_by_finder;
  fields["guarded"] = view(std::move(found.guarded));
  fields["guarded_clauses"] = found.guarded_clauses;
  fields["full_adders"] = found.full_adders;
  fields["given_up"] = given_up;
  return fields;
}

namespace {

Oracle as_oracle(const nb::callable& refutes) {
  return [&](Ints rows) {
    nb::gil_scoped_acquire acquire;
    return nb::cast<bool>(refutes(view(std::move(rows))));
  };
}

nb::dict bound_recover(Buffer prefix, Buffer clauses, const std::vector<uint8_t>& enabled,
                       bool guards, bool gates_first, uint64_t steps, nb::callable refutes) {
  const Settings settings{enabled, guards, gates_first, steps, as_oracle(refutes)};
  return fields(without_gil([&] { return recover(span(prefix), span(clauses), settings); }));
}

nb::dict bound_dualise(Buffer prefix, Buffer clauses, Buffer outputs, Buffer one_sided,
                       Buffer owners, bool complete, bool primes, bool groups) {
  const Definitions definitions{span(outputs), span(one_sided), span(owners)};
  Dual dual = without_gil([&] {
    return dualise(span(prefix), span(clauses), definitions, {complete, primes, groups});
  });
  nb::dict fields;
  fields["prefix"] = view(std::move(dual.prefix));
  fields["twins"] = view(std::move(dual.twins));
  fields["cubes"] = view(std::move(dual.cubes));
  fields["depth"] = dual.depth;
  return fields;
}

nb::tuple bound_find_constraints(const DefinedBuffers& formula, Buffer one_sided,
                                 nb::callable bound) {
  const BoundOracle oracle = [&](Ints rows, Ints inputs) -> std::optional<Bound> {
    nb::gil_scoped_acquire acquire;
    const nb::object found = bound(view(std::move(rows)), view(std::move(inputs)));
    if (found.is_none()) return {};
    const auto [at_most, proved] = nb::cast<std::pair<int32_t, bool>>(found);
    return Bound{at_most, proved};
  };
  Constraints out =
      without_gil([&] { return find_constraints(span(formula), span(one_sided), oracle); });
  return nb::make_tuple(view(std::move(out.heads)), view(std::move(out.literals)),
                        view(std::move(out.members)), out.found, out.clauses);
}

}  // namespace

void bind_recovery(nb::module_& module) {
  module.def("finders", [] {
    nb::list all;
    for (const Finder& finder : finders()) all.append(nb::make_tuple(finder.kind, finder.groups));
    return all;
  });
  module.def("normalise", [](Buffer prefix, Buffer clauses) {
    return view(without_gil([&] { return normalise(span(prefix), span(clauses)); }));
  });
  module.def("unreduced", [](Buffer prefix, Buffer clauses) {
    return view(without_gil([&] { return unreduced(span(prefix), span(clauses)); }));
  });
  module.def("rederives", [](const DcnfBuffers& dcnf, Buffer inputs, nb::callable refutes) {
    const Oracle oracle = as_oracle(refutes);
    return without_gil([&] { return rederives(span(dcnf), span(inputs), oracle); });
  });
  module.def("recover", bound_recover);
  module.def("find_constraints", bound_find_constraints);
  module.def("scramble", [](Buffer prefix, Buffer clauses, uint64_t seed) {
    return view(without_gil([&] { return scramble(span(prefix), span(clauses), seed); }));
  });
  module.def("diagnose",
             [](const DefinedBuffers& formula, Buffer one_sided, Buffer members, Buffer given) {
               Diagnosis out = without_gil([&] {
                 return diagnose(span(formula), span(one_sided), span(members), span(given));
               });
               return nb::make_tuple(view(std::move(out.places)), view(std::move(out.causes)),
                                     view(std::move(out.misses)), out.counts);
             });
  module.def("dualise", bound_dualise, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg("complete"), nb::arg("primes"), nb::arg("groups"));
  nb::class_<Options>(module, "Options").def(nb::init<std::map<std::string, double>>());
  module.def("seed_residual", [](const DcnfBuffers& dcnf, bool groups) {
    Dual dual = without_gil([&] { return seed_residual(span(dcnf), groups); });
    return nb::make_tuple(view(std::move(dual.prefix)), view(std::move(dual.cubes)));
  });
}

}  // namespace dualcnf
