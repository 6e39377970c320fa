// Ends the process when a signal or a deadline has gone unanswered for too long.
//
// Python's handlers run between bytecodes, and one slice of a SAT solver can take seconds. So the
// last resort is a handler in C, which prints words that were prepared for it. Only the command
// uses this: a library must not end its host.
#include <nanobind/stl/string.h>
#include <pthread.h>
#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

#include <atomic>

#include "bindings/buffers.hpp"

namespace dualcnf {
namespace {

constexpr double kGrace = 0.6;  // seconds in which Python may stop by itself
constexpr useconds_t kParentPoll = 50'000;
constexpr int kWatched[] = {SIGINT, SIGTERM, SIGALRM};

struct LastWords {
  std::string out, err;
  int code;
};

// For a deadline and for a signal. Old ones are never freed, since a handler may be reading them.
std::atomic<const LastWords*> last_words[2];
std::atomic<bool> signalled;
struct sigaction former[NSIG];
pid_t watched = 0;  // a fork inherits the handlers, but is not meant

void set_timer(double seconds) {
  itimerval timer{};
  timer.it_value = {time_t(seconds), suseconds_t(1e6 * (seconds - time_t(seconds)))};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

void on_signal(int number) {
  if (number != SIGALRM) {
    if (getpid() == watched && !signalled.exchange(true)) set_timer(kGrace);
    return former[number].sa_handler(number);
  }
  const LastWords& words = *last_words[signalled];
  const bool said = write(1, words.out.data(), words.out.size()) >= 0;
  _exit(write(2, words.err.data(), words.err.size()) >= 0 && said ? words.code : 2);
}

void start_watchdog() {
  watched = getpid();
  signalled = false;
  for (int number : kWatched) {
    struct sigaction action;
    sigaction(number, nullptr, &action);
    former[number] = action;
    const bool handled = action.sa_handler != SIG_IGN && action.sa_handler != SIG_DFL;
    action.sa_handler = on_signal;
    if (handled || number == SIGALRM) sigaction(number, &action, nullptr);
  }
}

void stop_watchdog() {
  if (watched == 0) return;
  watched = 0;
  set_timer(0);
  for (int number : kWatched) sigaction(number, &former[number], nullptr);
}

// For a fork, which may be deep in a library that never returns. It takes along any group that it
// leads.
void end_with(pid_t parent) {
  const auto watch = [](void* given) -> void* {
    while (getppid() == reinterpret_cast<intptr_t>(given)) usleep(kParentPoll);
    kill(-getpid(), SIGKILL);
    kill(getpid(), SIGKILL);
    return nullptr;
  };
  pthread_t thread;
  pthread_attr_t small;
  pthread_attr_init(&small);
  pthread_attr_setstacksize(&small, 1 << 18);
  pthread_create(&thread, &small, watch, reinterpret_cast<void*>(intptr_t{parent}));
}

}  // namespace

void bind_watchdog(nb::module_& module) {
  module.def("end_with", end_with);
  module.def("start_watchdog", start_watchdog);
  module.def("stop_watchdog", stop_watchdog);
  module.def("set_last_words", [](bool on_signal, std::string out, std::string err, int code) {
    last_words[on_signal] = new LastWords{std::move(out), std::move(err), code};
  });
  module.def("set_deadline", [](double seconds) {
    if (watched != 0 && !signalled) set_timer(seconds < 1e8 ? seconds + kGrace : 0);
  });
}

}  // namespace dualcnf
