#include <nanobind/stl/set.h>
#include <nanobind/stl/string.h>

#include "bindings/buffers.hpp"
#include "preprocessing/clauses/expand.hpp"
#include "preprocessing/clauses/formula.hpp"

namespace dualcnf {

void bind_preprocess(nb::module_& module) {
  module.def("preprocess", preprocess::preprocess, ReleaseGil());
  module.def("unguard", preprocess::unguard, ReleaseGil());
  module.def("expand", [](IntSpan prefix, IntSpan clauses, IntSpan kept, int32_t last) {
    auto result = without_gil([&] { return preprocess::expand(prefix, clauses, kept, last); });
    return nb::make_tuple(std::move(result.prefix), std::move(result.clauses),
                          std::move(result.choices), view(std::move(result.adapters)));
  });
}

}  // namespace dualcnf
