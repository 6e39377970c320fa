#include "recovery/dual/primes.hpp"

#include <set>

#include "core/truth_table.hpp"

namespace dualcnf {

void shorten_to_primes(Ints& cubes, size_t start, int32_t twin) {
  std::vector<int32_t> inputs;
  const auto place = [&](int32_t literal) {
    return size_t(std::find(inputs.begin(), inputs.end(), std::abs(literal)) - inputs.begin());
  };
  for (size_t at = start; at < cubes.size(); ++at) {
    if (cubes[at] == 0 || std::abs(cubes[at]) == twin || place(cubes[at]) < inputs.size()) continue;
    if (inputs.size() == kWidestTable) return;
    inputs.push_back(std::abs(cubes[at]));
  }
  const auto table = [&](IntSpan cube, int32_t without) {
    TruthTable rows = ~TruthTable();
    for (int32_t x : cube) {
      if (x != without && std::abs(x) != twin) rows &= x > 0 ? column(place(x)) : ~column(place(x));
    }
    return rows;
  };
  const auto side = [&](IntSpan cube) { return std::count(cube.begin(), cube.end(), twin); };
  const std::vector<int32_t> given(cubes.begin() + start, cubes.end());
  TruthTable forbidden[2];
  for_each_row(given, [&](IntSpan cube) { forbidden[side(cube)] |= table(cube, 0); });

  cubes.resize(start);
  std::set<std::vector<int32_t>> written;
  for_each_row(given, [&](IntSpan row) {
    std::vector<int32_t> cube(row.begin(), row.end());
    const TruthTable allowed = ~forbidden[side(row)];
    for (int32_t x : row) {
      if (std::abs(x) != twin && (table(cube, x) & allowed).none())
        cube.erase(std::find(cube.begin(), cube.end(), x));
    }
    std::vector<int32_t> sorted = cube;
    std::sort(sorted.begin(), sorted.end());
    if (!written.insert(std::move(sorted)).second) return;
    cubes.insert(cubes.end(), cube.begin(), cube.end());
    cubes.push_back(0);
  });
}

}  // namespace dualcnf
