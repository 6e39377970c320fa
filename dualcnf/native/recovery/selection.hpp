// A choice among the candidates: at most one for each variable, no clause in two, and no cycle.
//
// These are the conditions that thesis 7.2.2 puts on a set of definitions. Ranks witness the last
// one: they rise from input to output within a block, and no candidate has an input further in.
#pragma once

#include "recovery/candidates.hpp"

namespace dualcnf {

struct Selection {
  explicit Selection(const Matrix& matrix)
      : chosen(matrix.variables.size(), kNone),
        owner(matrix.clauses.size(), kNone),
        rank(matrix.variables.size(), 0) {}

  void add(const Candidates& candidates, Var var, CandidateId id) {
    assert(candidates.variable(id) == var);
    assert(chosen[var] == kNone && "no variable has two definitions");
    chosen[var] = id;
    for (ClauseId clause : candidates.clauses(id)) {
      assert(owner[clause] == kNone && "no clause has two owners");
      owner[clause] = var;
    }
    recovered += candidates.weight(id);
  }

  void remove(const Candidates& candidates, Var var) {
    assert(chosen[var] != kNone);
    for (ClauseId clause : candidates.clauses(chosen[var])) owner[clause] = kNone;
    recovered -= candidates.weight(chosen[var]);
    chosen[var] = kNone;
  }

  size_t residual() const { return owner.size() - recovered; }

  // Whether nothing is left but roots: one clause, or units.
  bool whole(const Matrix& matrix) const {
    if (residual() <= 1) return true;
    for (ClauseId clause = 0; clause < owner.size(); ++clause) {
      if (owner[clause] == kNone && matrix.clauses[clause].size() > 1) return false;
    }
    return true;
  }

  // For assertions: whether owners agree with the chosen candidates, and inputs come first.
  bool sound(const Matrix& matrix, const Candidates& candidates) const {
    for (Var var = 0; var < chosen.size(); ++var) {
      if (chosen[var] == kNone) continue;
      for (ClauseId clause : candidates.clauses(chosen[var])) {
        if (owner[clause] != var || !matrix.innermost(var, clause)) return false;
        for (Lit lit : matrix.clauses[clause]) {
          const Var input = var_of(lit);
          if (input == var || chosen[input] == kNone) continue;
          if (matrix.innermost(input, clause) && rank[input] >= rank[var]) return false;
        }
      }
    }
    return size_t(std::count(owner.begin(), owner.end(), kNone)) == residual();
  }

  Array<CandidateId> chosen;  // per variable, or kNone
  Array<Var> owner;           // per clause, or kNone if it is residual
  Array<uint32_t> rank;       // a defined variable outranks the defined inputs in its own block
  size_t recovered = 0;       // clauses with an owner
};

// By candidate: whether a step of selection may take it.
using Allowed = std::vector<bool>;

// Adds definitions above those that `selection` has. It works down from the circuit's outputs, in
// linear time. No definition so far may share a clause with an allowed candidate.
void peel(const Matrix& matrix, const Candidates& candidates, const Allowed& allowed,
          Selection& selection);

// Trades definitions for others that cover more clauses, for about `steps` steps.
void improve(const Matrix& matrix, const Candidates& candidates, const Allowed& allowed,
             Selection& selection, uint64_t steps);

// All the steps.
Selection select(const Matrix& matrix, const Candidates& candidates, const Settings& settings);

size_t count_adders(const Matrix& matrix, const Candidates& candidates, const Selection& selection);

}  // namespace dualcnf
