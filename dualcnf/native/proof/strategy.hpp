// Winning strategies as circuits.
#pragma once

#include <optional>

#include "proof/functions.hpp"

namespace dualcnf {

// The universals, but for twins and helpers.
std::vector<Var> winners(const Variables& variables, const std::optional<DcnfView>& dcnf);

// The strategy of the refutation's universal player. With a DCNF, it is over the variables of the
// formula that the DCNF came from. With `fixed`, the moves so far, the outputs for the next block
// of that player are the constants to play, and the others mean nothing.
Circuit strategy(const Refutation& refutation, const std::optional<DcnfView>& dcnf,
                 const std::optional<IntSpan>& fixed);

// A strategy that wins on the circuit of a DCNF, made to win on the formula that it came from.
// It reads and sets only that circuit's inputs; other variables are ignored.
Circuit restore(const Circuit& circuit, bool value, const DcnfView& dcnf, IntSpan prefix,
                IntSpan clauses);

}  // namespace dualcnf
