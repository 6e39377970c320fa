#include <chrono>
#include <cmath>
#include <system_error>

#include "bindings/buffers.hpp"
#include "core/pulse.hpp"

namespace dualcnf {
namespace {

struct OutOfTime : std::exception {
  const char* what() const noexcept override { return "out of time"; }
};

double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

thread_local double deadline = INFINITY;
thread_local double next_signal_check = 0;

}  // namespace

void check_interrupt() {
  constexpr double kSignalInterval = 0.05;  // taking the GIL can mean waiting for other threads
  const double time = now();
  if (time >= deadline) throw OutOfTime();
  if (time < next_signal_check) return;
  next_signal_check = time + kSignalInterval;
  nb::gil_scoped_acquire acquire;
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

void bind_interrupts(nb::module_& module) {
  nb::exception<OutOfTime>(module, "OutOfTime");
  nb::register_exception_translator([](const std::exception_ptr& pointer, void*) {
    try {
      std::rethrow_exception(pointer);
    } catch (const std::system_error& error) {
      errno = error.code().value();
      PyErr_SetFromErrnoWithFilename(PyExc_OSError, "the proof log");
    }
  });
  module.def("seconds_left", [] { return deadline - now(); });
  module.def("set_seconds_left", [](double seconds) { deadline = now() + seconds; });
}

}  // namespace dualcnf
