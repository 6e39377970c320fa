// Single passes over flat buffers that would be too slow in Python. None changes its argument.
#include "bindings/sat.hpp"
#include "core/variables.hpp"

namespace dualcnf {

void bind_flat(nb::module_& module) {
  module.def("count_rows", [](Buffer rows) { return count_rows(span(rows)); });
  module.def("for_each_row", [](Buffer rows, nb::callable visit) {
    for_each_row(span(rows), [&](IntSpan row) { visit(as_list(row)); });
  });
  // Residual clauses of two or more literals: each takes a helper in the complete form.
  module.def("count_wide_residual", [](const DcnfBuffers& buffers) {
    const DcnfView dcnf = span(buffers);
    size_t clause = 0, count = 0;
    for_each_row(dcnf.clauses,
                 [&](IntSpan row) { count += !dcnf.owners[clause++] && row.size() > 1; });
    assert(clause == dcnf.owners.size());
    return count;
  });
  module.def("largest_variable", [](Buffer literals) { return largest_variable(span(literals)); });
  module.def("negate", [](Buffer literals) {
    Ints negated(span(literals).begin(), span(literals).end());
    for (int32_t& literal : negated) literal = -literal;
    return view(std::move(negated));
  });
  module.def("bind_free_variables", [](Buffer prefix, Buffer clauses) {
    return view(without_gil([&] { return bind_free_variables(span(prefix), span(clauses)); }));
  });
}

}  // namespace dualcnf
