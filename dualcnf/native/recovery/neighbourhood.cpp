#include "recovery/neighbourhood.hpp"

#include <unordered_map>

namespace dualcnf {

void Neighbourhood::move_to(Var centre) {
  gather(make_lit(centre), sides_[0]);
  gather(make_lit(centre, true), sides_[1]);
}

bool Neighbourhood::unsatisfiable(const Table<Lit>& clauses) const {
  std::unordered_map<Var, int32_t> numbers;
  Ints rows;
  for (uint32_t row = 0; row < clauses.size(); ++row) {
    for (Lit lit : clauses[row]) {
      const int32_t number = numbers.emplace(var_of(lit), numbers.size() + 1).first->second;
      rows.push_back(is_negative(lit) ? -number : number);
    }
    rows.push_back(0);
  }
  return oracle_(std::move(rows));
}

void Neighbourhood::gather(Lit lit, Side& side) const {
  side.lit = lit;
  side.clauses = matrix_.occurrences[lit];
  side.binary.clear();
  side.ternary.clear();
  side.longer.clear();
  side.unit = kNone;
  // Centres come in order, so the lists that follow this one are the next to be read.
  constexpr ptrdiff_t kAhead = 16;
  const ClauseId* const end = matrix_.occurrences.values().end();
  for (const ClauseId& clause : side.clauses) {
    if (end - &clause > 2 * kAhead) {
      matrix_.clauses.prefetch_start((&clause)[2 * kAhead]);
      matrix_.clauses.prefetch_row((&clause)[kAhead]);
    }
    const Span<Lit> lits = literals(clause);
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
