// How kernels learn that they should stop: Python's signal handlers, and the limits' checkpoint.
#include <chrono>
#include <system_error>

#include "bindings/buffers.hpp"
#include "core/interrupts.hpp"

namespace dualcnf {
namespace {

using Clock = std::chrono::steady_clock;

// Taking the GIL can mean waiting for other threads, so it is not taken more often.
constexpr std::chrono::milliseconds kInterval(20);

nb::handle checkpoint;  // never released: kernels may run until the interpreter is gone
thread_local Clock::time_point next_check;

}  // namespace

void check_interrupt() {
  if (Clock::now() < next_check) return;
  nb::gil_scoped_acquire acquire;
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
  if (checkpoint) checkpoint();
  next_check = Clock::now() + kInterval;
}

void bind_interrupts(nb::module_& module) {
  nb::register_exception_translator([](const std::exception_ptr& pointer, void*) {
    try {
      std::rethrow_exception(pointer);
    } catch (const std::system_error& error) {
      errno = error.code().value();
      PyErr_SetFromErrnoWithFilename(PyExc_OSError, "the proof log");
    }
  });
  module.def("set_checkpoint", [](nb::callable hook) { checkpoint = hook.release(); });
}

}  // namespace dualcnf
