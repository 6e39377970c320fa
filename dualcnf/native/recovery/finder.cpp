// The list of finders. It is a local static, so it exists before any file's registration runs.
#include "recovery/finder.hpp"

#include <tuple>

namespace dualcnf {
namespace {

std::vector<Finder>& registry() {
  static std::vector<Finder> all;
  return all;
}

}  // namespace

const std::vector<Finder>& finders() { return registry(); }

Registration::Registration(const Finder& finder) {
  assert(registry().size() <= UINT8_MAX && "a candidate names its finder in a byte");
  registry().push_back(finder);
  // Link order must not show in the output.
  std::sort(registry().begin(), registry().end(), [](const Finder& a, const Finder& b) {
    return std::tie(a.ambiguity, a.kind) < std::tie(b.ambiguity, b.kind);
  });
}

}  // namespace dualcnf
