// The clauses around one variable, the centre, as a finder sees them.
//
// The short ones are indexed, so that a finder stays fast even when the centre is in a million
// clauses. The formula is normalised, so a clause has the centre once and a lookup has one answer.
#pragma once

#include <vector>

#include "recovery/matrix.hpp"
#include "recovery/oracle.hpp"

namespace dualcnf {

// A clause of two or three literals, less the centre's.
struct Rest {
  Lit first;        // the smaller literal
  Lit second;       // kNone in a binary clause
  ClauseId clause;  // the whole clause

  uint64_t key() const { return uint64_t{first} << 32 | second; }
};

// What is known about the clauses that contain one literal of the centre.
struct Side {
  static constexpr size_t kFew = 8;  // lists longer than this are sorted

  Lit lit;                       // the centre, or its negation
  Span<ClauseId> clauses;        // all of them, in the input's order
  std::vector<Rest> binary;      // those of two literals
  std::vector<Rest> ternary;     // of three
  std::vector<ClauseId> longer;  // of more
  ClauseId unit;                 // of one, or kNone

  // The clause (lit, a), or (lit, a, b); kNone if the formula lacks it.
  ClauseId find(Lit a) const { return search(binary, {a, kNone, 0}); }
  ClauseId find(Lit a, Lit b) const { return search(ternary, {std::min(a, b), std::max(a, b), 0}); }

 private:
  static ClauseId search(const std::vector<Rest>& rests, Rest wanted) {
    if (rests.size() <= kFew) {
      ClauseId found = kNone;
      for (const Rest& rest : rests) found = rest.key() == wanted.key() ? rest.clause : found;
      return found;
    }
    const auto at = std::partition_point(rests.begin(), rests.end(),
                                         [&](const Rest& r) { return r.key() < wanted.key(); });
    return at != rests.end() && at->key() == wanted.key() ? at->clause : kNone;
  }
};

class Neighbourhood {
 public:
  Neighbourhood(const Matrix& matrix, const Oracle& oracle) : matrix_(matrix), oracle_(oracle) {}
  void move_to(Var centre);
  // The same, but sees only the clauses that are not `hidden`. Returns how many those are.
  size_t move_to(Var centre, const std::vector<bool>& hidden);

  const Side& positive() const { return sides_[0]; }
  const Side& negative() const { return sides_[1]; }
  const Side& opposite(const Side& side) const { return sides_[!is_negative(side.lit)]; }
  Span<Side> sides() const { return {sides_, 2}; }
  Span<Lit> literals(ClauseId clause) const { return matrix_.clauses[clause]; }
  // Whether the prefix lets the clause be part of the centre's definition.
  bool usable(ClauseId clause) const { return matrix_.innermost(var_of(positive().lit), clause); }

  bool has_solver() const { return bool(oracle_); }
  // False also if the solver gave up.
  bool unsatisfiable(const Table<Lit>& clauses) const;

 private:
  void gather(Lit lit, Span<ClauseId> clauses);

  const Matrix& matrix_;              // the formula
  const Oracle& oracle_;              // may be empty
  Side sides_[2];                     // positive, then negative
  std::vector<ClauseId> visible_[2];  // of each side, while some are hidden
};

}  // namespace dualcnf
