// The values of the options table, which is in core/options.py. A lookup is by name, so a kernel
// copies what its inner loops need into fields.
#pragma once

#include <map>
#include <string>

namespace dualcnf {

struct Options {
  double operator()(const std::string& name) const { return values.at(name); }

  std::map<std::string, double> values;
};

}  // namespace dualcnf
