// The reader and printers of formats/, for Python. Python does the files and their compression.
// QDIMACS crosses in chunks, so it is never in memory whole. The GIL is free while a kernel runs.
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "bindings/buffers.hpp"
#include "core/interrupts.hpp"
#include "formats/parser.hpp"
#include "formats/printer.hpp"
#include "formats/qcir.hpp"

namespace dualcnf {
namespace {

// One file being read. Python knows it as Scanner.
struct Reader {
  Reader(bool ignore_header, bool validate) : grammar(ignore_header, validate) {}
  void feed(std::string_view chunk) { scanner.feed(chunk); }

  Parser grammar;            // builds the document
  Scanner scanner{grammar};  // feeds it tokens
};

nb::dict finish(Reader& reader) {
  Document document = without_gil([&] {
    reader.scanner.finish();
    return reader.grammar.finish();
  });
  nb::dict fields;
  fields["header_line"] = document.header.line;
  fields["header"] = nb::make_tuple(document.header.variables, document.header.clauses);
  fields["counted"] = document.header.line != 0 && document.header.counted;
  fields["dcnf"] = document.header.dcnf;
  fields["plain"] = document.plain;
  fields["warnings"] = reader.grammar.warnings();
  fields["prefix"] = view(std::move(document.prefix));
  fields["clauses"] = view(std::move(document.clauses));
  fields["marks"] = view(std::move(document.marks));
  fields["twins"] = view(std::move(document.twins));
  fields["owners"] = view(std::move(document.owners));
  fields["cubes"] = view(std::move(document.cubes));
  return fields;
}

nb::object decoded(std::string_view text) {
  return nb::steal(PyUnicode_DecodeUTF8(text.data(), text.size(), "backslashreplace"));
}

// A SyntaxError becomes ScanError(line, cause); Python adds the name of the file.
void translate(const std::exception_ptr& pointer, void* type) {
  try {
    std::rethrow_exception(pointer);
  } catch (const SyntaxError& error) {
    const nb::tuple arguments = nb::make_tuple(error.line, decoded(error.what()));
    PyErr_SetObject(static_cast<PyObject*>(type), arguments.ptr());
  }
}

}  // namespace

void bind_text(nb::module_& module) {
  PyObject* scan_error = PyErr_NewException("_dualcnf.ScanError", nullptr, nullptr);
  module.attr("ScanError") = nb::handle(scan_error);
  nb::register_exception_translator(translate, scan_error);

  nb::class_<Reader>(module, "Scanner")
      .def(nb::init<bool, bool>())
      .def("feed", feed<Reader>)
      .def("finish", finish);

  module.def("read_qcir", [](nb::bytes text) {
    const std::string_view all(text.c_str(), text.size());
    Qcir found = without_gil([&] { return read_qcir(all); });
    nb::dict names;
    for (auto [number, name] : found.names) names[nb::int_(number)] = decoded(name);
    return nb::make_tuple(view(std::move(found.prefix)), view(std::move(found.gates)), found.output,
                          names, found.stated_gates, found.quantifier_line);
  });
  module.def("print_rows", [](nb::callable write, Buffer rows, std::string tag, Buffer owners) {
    Printer printer(span(rows), tag[0], span(owners));
    for (std::string_view text; !(text = without_gil([&] { return printer.next(); })).empty();) {
      write(nb::bytes(text.data(), text.size()));
      check_interrupt();
    }
  });
  module.def("print_prefix", [](Buffer prefix) {
    const Array<char> text = without_gil([&] { return print_prefix(span(prefix)); });
    return nb::bytes(text.data(), text.size());
  });
}

}  // namespace dualcnf
