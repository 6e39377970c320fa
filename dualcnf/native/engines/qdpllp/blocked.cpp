// Dynamic blocked clauses (Lonsing, Bacchus, Biere, Egly and Seidl, 2015), on the residual.
//
// An open clause is blocked on an open literal l if it clashes, on another variable, with every
// open clause that has ¬l. Where the clause is false, setting l then breaks none of them, so a
// solution need not cover it. That repair reads all other variables, and must change no gate. So l
// is only ever an input that no definition reads and that may be played last. The clause still
// propagates, which is sound since it is a clause of the formula.
#include "engines/qdpllp/residual.hpp"

namespace dualcnf::qdpllp {

void Residual::block_on(Lit lit) {
  assert(is_last(lit) && trail_.is_open(var_of(lit)));
  const Span<uint32_t> partners = occurrences_[negated(lit)];
  uint32_t* obstacle = &obstacles_[occurrences_.starts()[lit]];
  steps_ += 1 + occurrences_[lit].size() / 8;
  for (uint32_t clause : occurrences_[lit]) {
    uint32_t& known = *obstacle++;
    if (closed_[clause] || (known != kNone && !closed_[known])) continue;
    const Span<Lit> lits = problem_.residual[clause];
    const bool any = open_[negated(lit)] > 0;
    for (Lit other : any ? lits : Span<Lit>()) marks_[other] = true;
    const auto in_the_way = [&](uint32_t partner) {
      return !closed_[partner] && !clashes(partner, negated(lit));
    };
    const auto found =
        any ? std::find_if(partners.begin(), partners.end(), in_the_way) : partners.end();
    for (Lit other : any ? lits : Span<Lit>()) marks_[other] = false;
    steps_ += 1 + (lits.size() + any * (found - partners.begin())) / 8;
    if (found != partners.end()) {
      known = *found;
    } else {
      ++blocked_;
      close({clause, lit, /*blocked=*/true});
    }
  }
}

// Whether the clause has, besides the pivot, the negation of a marked literal.
bool Residual::clashes(uint32_t clause, Lit pivot) {
  const Span<Lit> lits = problem_.residual[clause];
  steps_ += 1 + lits.size() / 8;
  return std::any_of(lits.begin(), lits.end(),
                     [&](Lit lit) { return lit != pivot && marks_[negated(lit)]; });
}

}  // namespace dualcnf::qdpllp
