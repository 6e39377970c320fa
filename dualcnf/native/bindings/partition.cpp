#include "engines/partition/partition.hpp"

#include "bindings/buffers.hpp"

namespace dualcnf {

void bind_partition(nb::module_& module) {
  nb::class_<PartitionSearch, Kernel>(module, "PartitionSearch")
      .def(nb::init<const Circuit&, bool, uint64_t, double, double>(), ReleaseGil())
      .def("assume", &PartitionSearch::assume);
}

}  // namespace dualcnf
