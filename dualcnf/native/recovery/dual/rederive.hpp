// A quick test of a DCNF that came from a file, before a search trusts it.
//
// Its 'g' lines are held against the conditions of thesis 7.2.2, and its cubes are derived from
// them again. If they come out the same, the file is as sound as `dualise`. A failure proves
// nothing, since another writer may number its helpers otherwise; the checker then decides.
#pragma once

#include "core/dcnf_view.hpp"
#include "core/sat.hpp"

namespace dualcnf {

// The records must fit together, as `validate_dcnf` has it. `inputs` is the prefix without twins
// and helpers.
bool rederives(const DcnfView& dcnf, IntSpan inputs, const NewSat& new_sat);

}  // namespace dualcnf
