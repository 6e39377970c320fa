// `SatSolver` of core/sat.py as a `Sat`. Kernels run without the GIL, so each call takes it.
#include "bindings/sat.hpp"

namespace dualcnf {
namespace {

// A destructor cannot throw, and Ctrl-C must not get lost. So Python raises it at its next step.
void raise_later(nb::python_error error) {
  const auto raise = [](void* pointer) {
    std::unique_ptr<nb::python_error>(static_cast<nb::python_error*>(pointer))->restore();
    return -1;
  };
  if (auto* kept = new (std::nothrow) nb::python_error(std::move(error)))
    Py_AddPendingCall(raise, kept);
}

class PythonSat final : public Sat {
 public:
  explicit PythonSat(nb::handle solver) : solver_(nb::borrow(solver)) {}

  ~PythonSat() override {
    nb::gil_scoped_acquire acquire;
    try {
      nb::object(std::move(solver_)).attr("close")();
    } catch (nb::python_error& error) {
      raise_later(std::move(error));
    }
  }

  void add(IntSpan clauses) override {
    if (clauses.empty()) return;
    nb::gil_scoped_acquire acquire;
    solver_.attr("add")(Ints(clauses.begin(), clauses.end()));
  }

  std::optional<bool> solve(IntSpan assumptions, uint64_t conflicts) override {
    nb::gil_scoped_acquire acquire;
    model_.reset();
    if (conflicts == kNoLimit) return nb::cast<bool>(solver_.attr("decide")(as_list(assumptions)));
    return nb::cast<std::optional<bool>>(solver_.attr("solve")(conflicts, as_list(assumptions)));
  }

  bool holds(int32_t literal) override {
    if (!model_) model_ = fetch("model");
    const size_t number = std::abs(literal);
    return (number <= model_->size() && (*model_)[number - 1] > 0) == (literal > 0);
  }

  Ints core() override { return fetch("core"); }

  uint64_t take_steps() override {
    nb::gil_scoped_acquire acquire;
    return nb::cast<uint64_t>(solver_.attr("take_steps")());
  }

 private:
  Ints fetch(const char* method) const {
    nb::gil_scoped_acquire acquire;
    const auto list = nb::cast<nb::list>(solver_.attr(method)());
    Ints literals;
    literals.reserve(list.size());
    for (nb::handle literal : list) literals.push_back(nb::cast<int32_t>(literal));
    return literals;
  }

  nb::object solver_;          // closed with this
  std::optional<Ints> model_;  // of the last call, once it is asked for
};

}  // namespace

std::unique_ptr<Sat> adopt_solver(nb::handle solver) { return std::make_unique<PythonSat>(solver); }

}  // namespace dualcnf
