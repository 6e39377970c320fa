// Any function of a few inputs, whatever its clauses look like.
//
// A support grows from one clause by the clauses that add the fewest variables. Truth tables keep
// the assignments that force the centre true and those that force it false. Once the two are
// disjoint and cover everything, the clauses meet the condition of thesis 7.2.2 to the letter.
#include <bitset>

#include "recovery/finder.hpp"

namespace dualcnf {
namespace {

constexpr size_t kMostClauses = 96;  // around the variable
constexpr size_t kMostSeeds = 8;     // clauses to grow a support from

using TruthTable = std::bitset<size_t{1} << kWidestTable>;

// The rows in which that input is true.
const TruthTable& column(size_t input) {
  static const std::vector<TruthTable> all = [] {
    std::vector<TruthTable> tables(kWidestTable);
    for (size_t i = 0; i < kWidestTable; ++i) {
      for (size_t row = 0; row < tables[i].size(); ++row) tables[i][row] = row >> i & 1;
    }
    return tables;
  }();
  assert(input < kWidestTable);
  return all[input];
}

// The clauses of a definition that starts from `open[seed]`, or none.
std::vector<ClauseId> grow(const Neighbourhood& around, std::vector<ClauseId> open, size_t seed) {
  const Lit centre = around.positive().lit;
  std::vector<Var> support{var_of(centre)};
  const auto place = [&](Lit lit) {
    return size_t(std::find(support.begin(), support.end(), var_of(lit)) - support.begin());
  };
  const auto novelty = [&](ClauseId clause) {
    size_t count = 0;
    for (Lit lit : around.literals(clause)) count += place(lit) == support.size();
    return count;
  };
  TruthTable forced[2];  // where some clause needs the centre true, and false
  std::vector<ClauseId> gate;
  for (auto next = open.begin() + seed; !open.empty();) {
    const size_t added = novelty(*next);
    if (support.size() - 1 + added > kWidestTable || (added > 0 && (forced[0] | forced[1]).all()))
      break;
    TruthTable rest_false = ~TruthTable();
    bool negative = false;
    for (Lit lit : around.literals(*next)) {
      if (place(lit) == support.size()) support.push_back(var_of(lit));
      if (var_of(lit) == var_of(centre)) {
        negative = is_negative(lit);
      } else {
        rest_false &= is_negative(lit) ? column(place(lit) - 1) : ~column(place(lit) - 1);
      }
    }
    // A clause that would leave no value is a constraint, and stays out.
    if ((rest_false & forced[!negative]).none()) {
      forced[negative] |= rest_false;
      gate.push_back(*next);
    }
    open.erase(next);
    size_t least = SIZE_MAX;
    for (auto at = next = open.begin(); at != open.end() && least > 0; ++at) {
      if (const size_t count = novelty(*at); count < least) least = count, next = at;
    }
  }
  assert((forced[0] & forced[1]).none() && "some value is always allowed");
  if (!(forced[0] | forced[1]).all()) gate.clear();
  std::sort(gate.begin(), gate.end());
  return gate;
}

void find(const Neighbourhood& around, Proposals& proposals) {
  const Span<ClauseId> positive = around.positive().clauses, negative = around.negative().clauses;
  if (positive.empty() || negative.empty() || positive.size() + negative.size() > kMostClauses)
    return;
  std::vector<ClauseId> all;
  for (Span<ClauseId> side : {positive, negative}) {
    std::copy_if(side.begin(), side.end(), std::back_inserter(all),
                 [&](ClauseId clause) { return around.usable(clause); });
  }
  std::stable_sort(all.begin(), all.end(), [&](ClauseId a, ClauseId b) {
    return around.literals(a).size() > around.literals(b).size();
  });
  std::vector<ClauseId> explained;
  for (size_t seed = 0, tried = 0; seed < all.size() && tried < kMostSeeds; ++seed) {
    if (std::count(explained.begin(), explained.end(), all[seed])) continue;
    ++tried;
    const std::vector<ClauseId> gate = grow(around, all, seed);
    if (gate.size() > 2) proposals.propose(around.positive().lit, gate);
    explained.insert(explained.end(), gate.begin(), gate.end());
  }
}

const Registration registration({"table", "semantic", Ambiguity::kSymmetric, find});

}  // namespace
}  // namespace dualcnf
