// Tells the variables that dualisation (thesis 7.2.2) added from those of the formula.
//
// A DCNF does not list its helpers. But a cube speaks of the formula's variables only where some
// clause does, and no clause has a twin or helper, so occurrence tells them apart.
#pragma once

#include "core/dcnf_view.hpp"
#include "core/variables.hpp"

namespace dualcnf {

// By variable: whether the cubes or the 't' lines have it, and no clause.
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
