// The clauses around one variable, the centre, as a finder sees them.
//
// The short ones are indexed, so that a finder stays fast even when the centre is in a million
// clauses. The formula is normalised, so a clause has the centre once and a lookup has one answer.
#pragma once

#include <vector>

#include "core/sat.hpp"
#include "recovery/matrix.hpp"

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
  // `matched` says by clause whether it is part of some gate's pattern.
  Neighbourhood(const Matrix& matrix, const std::vector<bool>& matched, const NewSat& new_sat)
      : matrix_(matrix), matched_(matched), new_sat_(new_sat) {}
  void move_to(Var centre);
  // The same, but sees only the clauses that are not `hidden`. Returns how many those are.
  size_t move_to(Var centre, const std::vector<bool>& hidden);
  // The same, but hides the literals that all clauses on the centre carry. Returns whether any do.
  bool move_under_guard(Var centre);
  // Under the guard, if there is one, sees only the clauses that could be part of a gate. Returns
  // whether one of those is unmatched.
  bool move_to_clashing(Var centre);

  const Side& positive() const { return sides_[0]; }
  const Side& negative() const { return sides_[1]; }
  const Side& opposite(const Side& side) const { return sides_[!is_negative(side.lit)]; }
  Span<Side> sides() const { return {sides_, 2}; }
  Span<Lit> literals(ClauseId clause) const {
    return guard_.empty() ? matrix_.clauses[clause] : bare_literals(clause);
  }
  bool guarded() const { return !guard_.empty(); }
  bool matched(ClauseId clause) const { return matched_[clause]; }
  // Hidden ones too.
  Span<ClauseId> all_clauses(const Side& side) const { return matrix_.occurrences[side.lit]; }

  bool has_solver() const { return bool(new_sat_); }
  // False also if the solver gave up, which costs a definition but never makes a wrong one.
  bool unsatisfiable(const Table<Lit>& clauses) const;

 private:
  static constexpr int64_t kSatLiterals = 1'000'000;  // in all calls together
  static constexpr uint64_t kSatConflicts = 200;      // in one

  void gather(Lit lit, Span<ClauseId> clauses);
  void hide_guard(Var centre);
  Span<Lit> bare_literals(ClauseId clause) const;
  bool drop_clauses_that_cannot_clash(Var centre);

  const Matrix& matrix_;                         // the formula
  const std::vector<bool>& matched_;             // by clause
  const NewSat& new_sat_;                        // may be empty
  mutable int64_t sat_literals_ = kSatLiterals;  // left for those
  Side sides_[2];                                // positive, then negative
  std::vector<ClauseId> visible_[2];             // of each side, while some are hidden
  std::vector<Lit> guard_;                       // sorted; empty unless it is hidden
  std::vector<ClauseId> bare_ids_;               // the clauses that it is hidden from, sorted
  Table<Lit> bare_;                              // their other literals
  Array<uint8_t> signs_;  // by literal: a bit for each side that has it; 0 between calls
};

}  // namespace dualcnf
