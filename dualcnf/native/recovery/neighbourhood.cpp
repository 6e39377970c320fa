// Sorts the centre's clauses by length. The lists are reused from one centre to the next.
#include "recovery/neighbourhood.hpp"

#include <unordered_map>

namespace dualcnf {

void Neighbourhood::move_to(Var centre) {
  guard_.clear();
  for (Lit lit : both_literals(centre)) {
    // Centres come in order, so the lists that follow this one are the next to be read.
    constexpr ptrdiff_t kAhead = 16;
    for (const ClauseId& clause : matrix_.occurrences[lit]) {
      if (matrix_.occurrences.values().end() - &clause <= 2 * kAhead) break;
      matrix_.clauses.prefetch_start((&clause)[2 * kAhead]);
      matrix_.clauses.prefetch_row((&clause)[kAhead]);
    }
    gather(lit, matrix_.occurrences[lit]);
  }
}

size_t Neighbourhood::move_to(Var centre, const std::vector<bool>& hidden) {
  guard_.clear();
  for (Lit lit : both_literals(centre)) {
    std::vector<ClauseId>& visible = visible_[is_negative(lit)];
    visible.clear();
    for (ClauseId clause : matrix_.occurrences[lit]) {
      if (!hidden[clause]) visible.push_back(clause);
    }
    gather(lit, visible);
  }
  return visible_[0].size() + visible_[1].size();
}

bool Neighbourhood::unsatisfiable(const Table<Lit>& clauses) const {
  assert(has_solver());
  std::unordered_map<Var, int32_t> numbers;
  Ints rows;
  for (uint32_t row = 0; row < clauses.size(); ++row) {
    for (Lit lit : clauses[row]) {
      const int32_t number = numbers.emplace(var_of(lit), numbers.size() + 1).first->second;
      rows.push_back(is_negative(lit) ? -number : number);
    }
    rows.push_back(0);
  }
  sat_literals_ -= 100 + rows.size();
  return sat_literals_ > 0 && refutes(new_sat_, rows, kSatConflicts);
}

[[gnu::flatten]] void Neighbourhood::gather(Lit lit, Span<ClauseId> clauses) {
  Side& side = sides_[is_negative(lit)];
  side.lit = lit;
  side.clauses = clauses;
  side.binary.clear();
  side.ternary.clear();
  side.longer.clear();
  side.unit = kNone;
  for (ClauseId clause : clauses) {
    const Span<Lit> lits = literals(clause);
    assert(std::count(lits.begin(), lits.end(), lit) == 1 && "no literal repeats");
    assert(std::count(lits.begin(), lits.end(), negated(lit)) == 0 && "no tautology");
    // XOR cancels the known literals, wherever they stand.
    if (lits.size() == 2) {
      side.binary.push_back({lits[0] ^ lits[1] ^ lit, kNone, clause});
    } else if (lits.size() == 3) {
      const Lit a = lits[lits[0] == lit], b = lits[0] ^ lits[1] ^ lits[2] ^ lit ^ a;
      side.ternary.push_back({std::min(a, b), std::max(a, b), clause});
    } else if (lits.size() == 1) {
      side.unit = clause;
    } else {
      side.longer.push_back(clause);
    }
  }
  for (std::vector<Rest>* rests : {&side.binary, &side.ternary}) {
    if (rests->size() <= Side::kFew) continue;
    std::sort(rests->begin(), rests->end(),
              [](const Rest& a, const Rest& b) { return a.key() < b.key(); });
  }
}

}  // namespace dualcnf
