// The builder keeps its gates in Python. Listing millions of them as rows is done here.
#include <stdexcept>

#include "bindings/buffers.hpp"

namespace dualcnf {
namespace {

// Node n has `sizes[n]` numbers in `nodes`: a kind, and operands that are earlier nodes.
std::pair<Ints, Ints> copy_cones(IntSpan sizes, IntSpan nodes, IntSpan inputs, IntSpan roots) {
  Ints numbers(sizes.size()), rows, images;
  for (int32_t root : roots) numbers.at(std::abs(root)) = -1;  // needed
  for (size_t node = sizes.size(), end = nodes.size(); node-- > 0; end -= sizes[node]) {
    for (int32_t i = 1; numbers[node] && i < sizes[node]; ++i)
      numbers.at(std::abs(nodes[end - i])) = -1;
  }
  int32_t last = 0;
  for (int32_t input : inputs) numbers.at(input) = ++last;
  const auto image = [&](int32_t x) { return x > 0 ? numbers[x] : -numbers[-x]; };
  for (size_t node = 0, at = 0; node < sizes.size(); at += sizes[node++]) {
    if (numbers[node] >= 0) continue;
    if (sizes[node] == 0) throw std::invalid_argument("an input is not among the inputs");
    rows.insert(rows.end(), {nodes[at], numbers[node] = ++last});
    for (int32_t i = 1; i < sizes[node]; ++i) rows.push_back(image(nodes[at + i]));
    rows.push_back(0);
  }
  for (int32_t root : roots) images.push_back(image(root));
  return {std::move(rows), std::move(images)};
}

}  // namespace

void bind_network(nb::module_& module) {
  module.def("copy_cones", [](Buffer sizes, Buffer nodes, Buffer inputs, Buffer roots) {
    auto [rows, images] = copy_cones(span(sizes), span(nodes), span(inputs), span(roots));
    return nb::make_tuple(view(std::move(rows)), view(std::move(images)));
  });
}

}  // namespace dualcnf
