#include "bindings/buffers.hpp"
#include "preprocessing/clauses/expand.hpp"
#include "preprocessing/clauses/formula.hpp"

namespace dualcnf {
namespace {

template <auto pass>
nb::tuple run(Buffer prefix, Buffer clauses, Buffer kept, uint64_t steps, const Options& options) {
  Rules rules(span(prefix));
  Ints rows = without_gil(
      [&] { return pass(span(prefix), span(clauses), span(kept), rules, steps, options); });
  return nb::make_tuple(view(std::move(rows)), std::move(rules));
}

}  // namespace

void bind_preprocess(nb::module_& module) {
  module.def("preprocess", run<preprocess::preprocess>);
  module.def("unguard", run<preprocess::unguard>);
  module.def("expand", [](Buffer prefix, Buffer clauses, Buffer kept, int32_t last,
                          const Options& options) {
    auto result = without_gil(
        [&] { return preprocess::expand(span(prefix), span(clauses), span(kept), last, options); });
    return nb::make_tuple(view(std::move(result.prefix)), view(std::move(result.clauses)),
                          view(std::move(result.choices)), view(std::move(result.adapters)));
  });
}

}  // namespace dualcnf
