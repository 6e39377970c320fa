// Constants: x = true, from the unit clause (x). It allows exactly one value and has no inputs, so
// it is the smallest definition in the sense of thesis 7.2.2.
#include "recovery/finder.hpp"

namespace dualcnf {
namespace {

void find(const Neighbourhood& around, Proposals& proposals) {
  for (const Side& side : around.sides()) {
    if (side.unit != kNone) proposals.propose(side.lit, {&side.unit, 1});
  }
}

const Registration registration({"constant", "gates", Ambiguity::kConstant, find});

}  // namespace
}  // namespace dualcnf
