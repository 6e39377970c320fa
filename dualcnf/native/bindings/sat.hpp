// To and from python-sat, which speaks in lists. Building them here saves a Python loop per
// literal.
#pragma once

#include "bindings/buffers.hpp"

namespace dualcnf {

inline nb::list as_list(IntSpan literals) {
  nb::list list = nb::steal<nb::list>(PyList_New(literals.size()));
  for (size_t i = 0; list.ptr() && i < literals.size(); ++i)
    PyList_SET_ITEM(list.ptr(), i, nb::int_(literals[i]).release().ptr());
  if (!list.ptr()) throw nb::python_error();
  return list;
}

}  // namespace dualcnf
