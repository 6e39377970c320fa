// A choice among the candidates: at most one for each variable, no clause in two, and no cycle.
#pragma once

#include "recovery/candidates.hpp"

namespace dualcnf {

struct Selection {
  explicit Selection(const Matrix& matrix)
      : chosen(matrix.variables.size(), kNone),
        owner(matrix.clauses.size(), kNone),
        rank(matrix.variables.size(), 0) {}

  void add(const Candidates& candidates, Var var, CandidateId id) {
    chosen[var] = id;
    for (ClauseId clause : candidates.clauses(id)) owner[clause] = var;
    recovered += candidates.weight(id);
  }

  void remove(const Candidates& candidates, Var var) {
    for (ClauseId clause : candidates.clauses(chosen[var])) owner[clause] = kNone;
    recovered -= candidates.weight(chosen[var]);
    chosen[var] = kNone;
  }

  size_t residual() const { return owner.size() - recovered; }

  Array<CandidateId> chosen;  // per variable, or kNone
  Array<Var> owner;           // per clause, or kNone if it is residual
  Array<uint32_t> rank;       // a defined variable outranks the defined inputs in its own block
  size_t recovered = 0;       // clauses with an owner
};

// Works down from the circuit's outputs, in linear time.
Selection peel(const Matrix& matrix, const Candidates& candidates);

// Trades definitions for others that cover more clauses, for about `steps` steps.
void improve(const Matrix& matrix, const Candidates& candidates, Selection& selection,
             uint64_t steps);

}  // namespace dualcnf
