// Variables and literals inside a kernel: dense, so that they index arrays. The two literals of a
// variable are neighbours, so sorting brings a complementary pair together.
#pragma once

#include <array>
#include <cstdint>

namespace dualcnf {

using Var = uint32_t;    // position in the prefix, from 0
using Lit = uint32_t;    // 2 * variable, plus 1 if negated
using Level = uint32_t;  // quantifier block: even if existential, odd if universal

constexpr uint32_t kNone = UINT32_MAX;  // no variable, literal or index

constexpr Lit make_lit(Var var, bool negative = false) { return 2 * var + negative; }
constexpr Var var_of(Lit lit) { return lit >> 1; }
constexpr bool is_negative(Lit lit) { return lit & 1; }
constexpr Lit negated(Lit lit) { return lit ^ 1; }
constexpr std::array<Lit, 2> both_literals(Var var) { return {2 * var, 2 * var + 1}; }
constexpr bool is_universal(Level level) { return level & 1; }

// For a `Lit` whose variable is a DIMACS number.
constexpr Lit from_dimacs(int32_t x) { return make_lit(x < 0 ? -x : x, x < 0); }
constexpr int32_t to_dimacs(Lit lit) { return (is_negative(lit) ? -1 : 1) * int32_t(var_of(lit)); }

}  // namespace dualcnf
