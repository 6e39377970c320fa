#include "bindings/buffers.hpp"
#include "meaning/signals.hpp"
#include "meaning/slices.hpp"

namespace dualcnf {
namespace {

template <class Test>
Ints rows_where(IntSpan rows, Test test) {
  Ints found;
  int32_t number = 0;
  for_each_row(rows, [&](IntSpan row) {
    if (test(row)) found.push_back(number);
    ++number;
  });
  return found;
}

}  // namespace

void bind_meaning(nb::module_& module) {
  module.def("find_words", find_words, ReleaseGil());
  module.def("count_reach", count_reach, ReleaseGil());
  module.def("cut_into_slices", [](DefinedCnf formula, IntSpan given, int32_t count) {
    Slices out = without_gil([&] { return cut_into_slices(formula, given, count); });
    return nb::make_tuple(std::move(out.times), std::move(out.last_read), std::move(out.clauses),
                          std::move(out.shapes));
  });
  // The numbers of those rows. The variables must be sorted.
  module.def("clauses_with", [](IntSpan rows, IntSpan variables) {
    return rows_where(rows, [&](IntSpan row) {
      return std::any_of(row.begin(), row.end(), [&](int32_t literal) {
        return std::binary_search(variables.begin(), variables.end(), std::abs(literal));
      });
    });
  });
  module.def("ending_in_universals", [](IntSpan prefix, IntSpan rows) {
    const Variables variables(prefix);
    return rows_where(rows, [&](IntSpan row) {
      Var last = 0;
      for (int32_t literal : row) last = std::max(last, var_of(variables.encode(literal)));
      return !row.empty() && variables.universal(last);
    });
  });
  // Where each row starts, and then where the last one ends.
  module.def("row_starts", [](IntSpan rows) {
    Ints starts{0};
    for_each_row(rows, [&](IntSpan row) { starts.push_back(row.end() + 1 - rows.begin()); });
    return starts;
  });
}

}  // namespace dualcnf
