// Tells the variables that dualisation added from those of the formula.
#pragma once

#include "core/variables.hpp"
#include "dual/view.hpp"

namespace dualcnf {

// Twins and helpers: universals that the cubes or the 't' lines have, and no clause.
inline std::vector<bool> fresh_variables(const DcnfView& dcnf, const Variables& variables) {
  std::vector<bool> fresh(variables.size());
  for (IntSpan rows : {dcnf.twins, dcnf.cubes}) {
    for (int32_t x : rows) {
      if (x != 0) fresh[var_of(variables.encode(x))] = true;
    }
  }
  for (int32_t x : dcnf.clauses) {
    if (x != 0) fresh[var_of(variables.encode(x))] = false;
  }
  return fresh;
}

}  // namespace dualcnf
