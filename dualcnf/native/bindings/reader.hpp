// A grammar with a scanner in front, which Python feeds.
#pragma once

#include "bindings/buffers.hpp"
#include "text/scanner.hpp"

namespace dualcnf {

template <class G>
struct Reader {
  template <class... Options>
  explicit Reader(Options... options) : grammar(options...), scanner(grammar) {}
  Reader(const Reader&) = delete;

  auto finish() {
    scanner.finish();
    return grammar.finish();
  }

  G grammar;
  Scanner scanner;
};

template <class G>
nb::class_<Reader<G>> bind_reader(nb::module_& module, const char* name) {
  return nb::class_<Reader<G>>(module, name).def("feed", [](Reader<G>& reader, nb::bytes chunk) {
    const std::string_view text(chunk.c_str(), chunk.size());
    without_gil([&] { reader.scanner.feed(text); });
  });
}

}  // namespace dualcnf
