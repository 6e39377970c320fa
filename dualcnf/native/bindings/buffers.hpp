// Flat buffers to and from Python, without a copy. The casters at the end let a kernel be bound as
// it stands: it reads spans, and what it returns becomes memoryviews.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>

#include "core/options.hpp"
#include "core/sat.hpp"
#include "preprocessing/undo/adapter.hpp"
#include "recovery/recover.hpp"

namespace dualcnf {

namespace nb = nanobind;

using Buffer = nb::ndarray<const int32_t, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

inline IntSpan span(const Buffer& buffer) { return {buffer.data(), buffer.size()}; }

using DcnfBuffers = std::array<Buffer, 5>;

inline DcnfView span(const DcnfBuffers& all) {
  return {span(all[0]), span(all[1]), span(all[2]), span(all[3]), span(all[4])};
}

using DefinedBuffers = std::array<Buffer, 4>;

inline DefinedCnf span(const DefinedBuffers& all) {
  return {span(all[0]), span(all[1]), span(all[2]), span(all[3])};
}

using StrategyBuffers = std::array<Buffer, 3>;

inline Strategy copy(const StrategyBuffers& all) {
  const auto part = [&](size_t i) { return Ints(span(all[i]).begin(), span(all[i]).end()); };
  return {part(0), part(1), part(2)};
}

// A read-only memoryview that owns the values.
inline nb::object view(Ints&& values) {
  auto* owned = new Ints(std::move(values));
  owned->reserve(1);  // an empty view needs an address too
  nb::capsule owner(owned, [](void* pointer) noexcept { delete static_cast<Ints*>(pointer); });
  using View = nb::ndarray<nb::memview, const int32_t, nb::ndim<1>, nb::c_contig>;
  return View(owned->data(), {owned->size()}, owner).cast();
}

inline nb::tuple view(Strategy strategy) {
  return nb::make_tuple(view(std::move(strategy.inputs)), view(std::move(strategy.gates)),
                        view(std::move(strategy.outputs)));
}

inline nb::tuple view(Adapters adapters) {
  return nb::make_tuple(view(std::move(adapters[0])), view(std::move(adapters[1])));
}

nb::dict fields(Structure found);

// Takes over a `SatSolver`.
std::unique_ptr<Sat> adopt_solver(nb::handle solver);

using ReleaseGil = nb::call_guard<nb::gil_scoped_release>;

template <class Work>
auto without_gil(Work work) {
  nb::gil_scoped_release release;
  return work();
}

// For the scanners, which Python hands a file's chunks.
template <class Reader>
void feed(Reader& reader, nb::bytes chunk) {
  const std::string_view text(chunk.c_str(), chunk.size());
  without_gil([&] { reader.feed(text); });
}

void bind_interrupts(nb::module_& module);
void bind_watchdog(nb::module_& module);
void bind_flat(nb::module_& module);
void bind_gates(nb::module_& module);
void bind_text(nb::module_& module);
void bind_recovery(nb::module_& module);
void bind_circuit(nb::module_& module);
void bind_expansion(nb::module_& module);
void bind_abstraction(nb::module_& module);
void bind_meaning(nb::module_& module);
void bind_minimax(nb::module_& module);
void bind_partition(nb::module_& module);
void bind_preprocess(nb::module_& module);
void bind_undo(nb::module_& module);
void bind_proof(nb::module_& module);
void bind_qdpllp(nb::module_& module);

}  // namespace dualcnf

namespace nanobind::detail {

// An argument that is a view of Python's buffers, which stay locked during the call.
template <class View, class Buffers>
struct ViewCaster {
  NB_TYPE_CASTER(View, make_caster<Buffers>::Name)

  bool from_python(handle given, uint8_t flags, cleanup_list* cleanup) noexcept {
    if (!buffers.from_python(given, flags, cleanup)) return false;
    value = dualcnf::span(buffers.value);
    return true;
  }

  make_caster<Buffers> buffers;
};

// A result that Python takes over.
template <class Result>
struct ResultCaster {
  NB_TYPE_CASTER(Result, const_name("object"))

  static handle from_cpp(Result result, rv_policy, cleanup_list*) {
    return dualcnf::view(std::move(result)).release();
  }
};

template <>
struct type_caster<dualcnf::IntSpan> : ViewCaster<dualcnf::IntSpan, dualcnf::Buffer> {};
template <>
struct type_caster<dualcnf::DcnfView> : ViewCaster<dualcnf::DcnfView, dualcnf::DcnfBuffers> {};
template <>
struct type_caster<dualcnf::DefinedCnf> : ViewCaster<dualcnf::DefinedCnf, dualcnf::DefinedBuffers> {
};
template <>
struct type_caster<dualcnf::Ints> : ResultCaster<dualcnf::Ints> {};
template <>
struct type_caster<dualcnf::Strategy> : ResultCaster<dualcnf::Strategy> {};

// So any callable that returns a fresh `SatSolver`, such as that class, is a `NewSat`.
template <>
struct type_caster<std::unique_ptr<dualcnf::Sat>> {
  using Value = std::unique_ptr<dualcnf::Sat>;
  template <class>
  using Cast = Value;
  static constexpr auto Name = const_name("SatSolver");

  bool from_python(handle given, uint8_t, cleanup_list*) noexcept {
    return (solver = given).is_valid();
  }
  template <class>
  static constexpr bool can_cast() {
    return true;
  }
  operator Value() { return dualcnf::adopt_solver(solver); }  // which may run out of memory

  handle solver;
};

}  // namespace nanobind::detail
