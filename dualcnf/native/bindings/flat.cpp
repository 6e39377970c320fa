// Single passes over flat buffers that would be too slow in Python. None changes its argument.
#include "bindings/sat.hpp"
#include "core/variables.hpp"

namespace dualcnf {

void bind_flat(nb::module_& module) {
  module.def("count_rows", count_rows);
  module.def("for_each_row", [](IntSpan rows, nb::callable visit) {
    for_each_row(rows, [&](IntSpan row) { visit(as_list(row)); });
  });
  // Residual clauses of two or more literals: each takes a helper in the complete form.
  module.def("count_wide_residual", [](DcnfView dcnf) {
    size_t clause = 0, count = 0;
    for_each_row(dcnf.clauses,
                 [&](IntSpan row) { count += !dcnf.owners[clause++] && row.size() > 1; });
    assert(clause == dcnf.owners.size());
    return count;
  });
  module.def("largest_variable", largest_variable);
  module.def("negate", [](IntSpan literals) {
    Ints negated(literals.begin(), literals.end());
    for (int32_t& literal : negated) literal = -literal;
    return negated;
  });
  module.def("bind_free_variables", bind_free_variables, ReleaseGil());
}

}  // namespace dualcnf
