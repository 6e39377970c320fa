// A DCNF as the search sees it: variables numbered from the outside in, each with its role.
//
// One core serves both players. A cube is stored negated, as a clause of the dual, so every
// *constraint* is a disjunction that its player must satisfy. That player's literals in it are
// *primary*, and the opponent's *secondary*.
#pragma once

#include "core/dcnf_view.hpp"
#include "core/literal.hpp"
#include "core/options.hpp"
#include "core/table.hpp"

namespace dualcnf::qdpllp {

using Player = uint8_t;
constexpr Player kExists = 0, kForall = 1;

enum class Role : uint8_t {
  kInput,     // a real move of the game
  kDefined,   // a defined existential, or a twin
  kCofactor,  // a gate that was added during the search
  kIdle,      // a helper, or a variable that occurs nowhere: never worth a decision
};

struct Problem {
  // With relocation, a defined existential moves out to just after its inputs. More universals
  // are then reduced, but not by the rules of the input's own prefix. Helpers are decided in a
  // merged DCNF, which hides which variables are gates.
  Problem(const DcnfView& dcnf, bool relocate, bool decide_helpers);

  // A variable of a cofactor. These come last, whatever their level.
  Var add_gate(Level at);

  // Whether the first literal's block is outside the second's.
  bool outside(Lit a, Lit b) const { return level[var_of(a)] < level[var_of(b)]; }
  Var size() const { return level.size(); }
  Player owner(Var var) const { return level[var] & 1; }
  int32_t decode(Lit lit) const { return (is_negative(lit) ? -1 : 1) * number[var_of(lit)]; }

  Array<int32_t> number;  // in the file
  Array<Level> level;     // by variable, like the next two
  Array<Role> role;
  Array<Var> partner;         // a defined variable's twin and the reverse, or kNone
  Level levels = 0;           // one more than the innermost
  Level outermost = 0;        // the level of the input's first block
  Level last_input[2] = {};   // per player, the innermost level with an input
  Table<Lit> constraints[2];  // per player, in the file's order
  Array<Lit> heads;           // per clause, the literal of the variable that it defines, or kNone
  Array<uint32_t> residual_index;  // per clause, its row below, or kNone
  Table<Lit> residual;             // over twins
};

}  // namespace dualcnf::qdpllp
