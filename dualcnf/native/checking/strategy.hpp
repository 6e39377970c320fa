// Winning strategies, from a refutation and between a formula's clauses and its circuit (thesis 6.2
// and 6.4; Goultiaeva, Van Gelder and Bacchus, 2011).
//
// A refutation of the clauses gives Herbrand functions. One of the dual gives Skolem functions,
// since its universals are the formula's existentials. A winning strategy beats every opponent, so
// it still wins when twins, helpers and defined variables are made to follow their definitions.
#pragma once

#include <optional>

#include "checking/functions.hpp"

namespace dualcnf {

// The universals, but for twins and helpers.
std::vector<Var> winners(const Variables& variables, const std::optional<DcnfView>& dcnf);

// The strategy of the refutation's universal player. With a DCNF, it is over the variables of the
// formula that the DCNF came from.
Strategy extract_strategy(const Refutation& refutation, const std::optional<DcnfView>& dcnf);

// From clauses to their circuit: a gate that the strategy reads is replaced by its function, and
// one that it sets is dropped. It wins against every opponent, and so against one who follows the
// definitions.
Strategy without_gates(const Strategy& strategy, bool value, const DefinedCnf& formula);

}  // namespace dualcnf
