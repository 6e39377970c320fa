#include <nanobind/stl/map.h>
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
  nb::dict given_up;
  given_up["cycle"] = std::move(found.given_up.cycle);
  given_up["prefix_order"] = std::move(found.given_up.prefix_order);
  given_up["shared_clause"] = std::move(found.given_up.shared_clause);
  nb::dict fields;
  fields["outputs"] = std::move(found.outputs);
  fields["finders"] = std::move(found.finders);
  fields["one_sided"] = std::move(found.one_sided);
  fields["owners"] = std::move(found.owners);
  fields["variables_by_finder"] = found.variables_by_finder;
  fields["clauses_by_finder"] = found.clauses_by_finder;
  fields["guarded"] = std::move(found.guarded);
  fields["guarded_clauses"] = found.guarded_clauses;
  fields["full_adders"] = found.full_adders;
  fields["given_up"] = given_up;
  return fields;
}

namespace {

nb::dict bound_recover(IntSpan prefix, IntSpan clauses, const std::vector<uint8_t>& enabled,
                       bool guards, uint64_t steps, const NewSat& new_sat) {
  const Settings settings{enabled, guards, steps, new_sat};
  return fields(without_gil([&] { return recover(prefix, clauses, settings); }));
}

nb::dict bound_dualise(IntSpan prefix, IntSpan clauses, IntSpan outputs, IntSpan one_sided,
                       IntSpan owners, bool complete, bool primes, bool groups) {
  Dual dual = without_gil([&] {
    return dualise(prefix, clauses, {outputs, one_sided, owners}, {complete, primes, groups});
  });
  nb::dict fields;
  fields["prefix"] = std::move(dual.prefix);
  fields["twins"] = std::move(dual.twins);
  fields["cubes"] = std::move(dual.cubes);
  fields["depth"] = dual.depth;
  return fields;
}

nb::tuple bound_find_constraints(DefinedCnf formula, IntSpan one_sided, const NewSat& new_sat) {
  Constraints out = without_gil([&] { return find_constraints(formula, one_sided, new_sat); });
  return nb::make_tuple(std::move(out.heads), std::move(out.literals), std::move(out.members),
                        out.found, out.clauses);
}

nb::tuple bound_diagnose(DefinedCnf formula, IntSpan one_sided, IntSpan members, IntSpan given) {
  Diagnosis out = without_gil([&] { return diagnose(formula, one_sided, members, given); });
  return nb::make_tuple(std::move(out.places), std::move(out.causes), std::move(out.misses),
                        out.counts);
}

}  // namespace

void bind_recovery(nb::module_& module) {
  module.def("finders", [] {
    nb::list all;
    for (const Finder& finder : finders()) all.append(nb::make_tuple(finder.kind, finder.groups));
    return all;
  });
  module.def("normalise", normalise, ReleaseGil());
  module.def("unreduced", unreduced, ReleaseGil());
  module.def("rederives", rederives, ReleaseGil());
  module.def("scramble", scramble, ReleaseGil());
  module.def("recover", bound_recover);
  module.def("find_constraints", bound_find_constraints);
  module.def("diagnose", bound_diagnose);
  module.def("dualise", bound_dualise, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg("complete"), nb::arg("primes"), nb::arg("groups"));
  nb::class_<Options>(module, "Options").def(nb::init<std::map<std::string, double>>());
  module.def("seed_residual", [](DcnfView dcnf, bool groups) {
    Dual dual = without_gil([&] { return seed_residual(dcnf, groups); });
    return nb::make_tuple(std::move(dual.prefix), std::move(dual.cubes));
  });
}

}  // namespace dualcnf
