#include "bindings/buffers.hpp"
#include "engines/qdpllp/solver.hpp"

namespace dualcnf {
namespace {

using qdpllp::kExists;
using qdpllp::kForall;
using qdpllp::Solver;

nb::dict statistics(const Solver& solver) {
  const qdpllp::Statistics& counts = solver.statistics();
  nb::dict fields;
  fields["decisions"] = counts.decisions;
  fields["conflicts"] = counts.losses[kExists];
  fields["solutions"] = counts.losses[kForall];
  fields["covers"] = counts.covers;
  fields["learned_clause_literals"] = counts.literals[kExists];
  fields["learned_cube_literals"] = counts.literals[kForall];
  fields["pure_literals"] = counts.pure_literals;
  fields["blocked_clauses"] = counts.blocked_clauses;
  fields["cofactors"] = counts.cofactors;
  fields["dependencies"] = counts.dependencies;
  fields["restarts"] = counts.restarts;
  fields["reductions"] = counts.reductions;
  return fields;
}

}  // namespace

void bind_qdpllp(nb::module_& module) {
  nb::exception<qdpllp::BrokenDcnf>(module, "BrokenDcnf");
  nb::class_<Solver>(module, "Qdpllp")
      .def(
          "__init__",
          [](Solver* self, DcnfView dcnf, const Options& options, int log, bool relocate,
             bool decide_helpers, double patience) {
            nb::gil_scoped_release release;
            new (self) Solver({dcnf, relocate, decide_helpers}, options, log, patience);
          },
          nb::arg(), nb::arg(), nb::arg("log"), nb::arg("relocate"),
          nb::arg("decide_helpers") = false, nb::arg("patience") = 1.0)
      .def("learn_cofactors", &Solver::learn_cofactors, nb::keep_alive<1, 2>())
      .def("run", &Solver::run, ReleaseGil())
      .def("winning_moves", &Solver::winning_moves)
      .def("refutation",
           [](Solver& solver) {
             Ints covers;
             Refutation steps = without_gil([&] { return solver.refutation(covers); });
             return nb::make_tuple(std::move(steps), view(std::move(covers)));
           })
      .def("statistics", statistics);
}

}  // namespace dualcnf
