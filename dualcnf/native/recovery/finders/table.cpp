// Any function of a few inputs, whatever its clauses look like. Encoders that map a circuit to cuts
// write these (Eén, Mishchenko and Sörensson, 2007), and preprocessors leave them.
//
// A support grows from one clause by the clauses that add the fewest variables. Truth tables keep
// the assignments that force the centre true and those that force it false. Once the two are
// disjoint and cover everything, the clauses meet the condition of thesis 7.2.2 to the letter.
// What they leave open is no harm if every clause on the centre holds there anyway.
#include "core/truth_table.hpp"
#include "recovery/finder.hpp"

namespace dualcnf {
namespace {

constexpr size_t kMostClauses = 1024;  // around the variable
constexpr size_t kMostSeeds = 6;       // clauses to grow a support from

using Set = uint64_t;  // of variables near the seed, by their place in Grower::near_

struct Row {
  ClauseId clause;  // of the formula
  bool negative;    // the centre's sign in it
  Set signs[2];     // its other variables: the positive ones, and the negative

  Set variables() const { return signs[0] | signs[1]; }
};

class Grower {
 public:
  explicit Grower(const Neighbourhood& around) : around_(around) {}

  // Returns whether `gate` is a definition, which then has the seed.
  bool grow(const Side& side, ClauseId seed) {
    gather(side, seed);
    taken_.clear();
    support_ = 0;
    forced_[0].reset(), forced_[1].reset();
    const auto novelty = [&](const Row& row) { return count(row.variables() & ~support_); };
    for (auto next = open_.begin(); next != open_.end();) {
      const size_t added = novelty(*next);
      if (count(support_) + added > kWidestTable || (added > 0 && total())) break;
      take(*next);
      open_.erase(next);
      size_t least = SIZE_MAX;
      for (auto at = next = open_.begin(); at != open_.end() && least > 0; ++at) {
        if (const size_t more = novelty(*at); more < least) least = more, next = at;
      }
    }
    assert((forced_[0] & forced_[1]).none() && "some value is always allowed");
    if (forced_[0].none() || forced_[1].none()) return false;
    gate.clear();
    for (const Row& row : taken_) gate.push_back(row.clause);
    return gate.size() > 2 && gate[0] == seed && (total() || only_guards_leave_it_open());
  }

  bool total() const { return (forced_[0] | forced_[1]).all(); }

  std::vector<ClauseId> gate;

 private:
  static size_t count(Set set) { return __builtin_popcountll(set); }

  size_t place(Lit lit) const {
    return std::find(near_.begin(), near_.end(), var_of(lit)) - near_.begin();
  }

  void add(ClauseId clause, Lit centre, bool may_bring_variables) {
    Row row{clause, is_negative(centre), {}};
    if (around_.literals(clause).size() > kWidestTable + 1) return;
    for (Lit lit : around_.literals(clause)) {
      if (lit == centre) continue;
      const size_t at = place(lit);
      if (at == near_.size() && (!may_bring_variables || at == 64)) return;
      if (at == near_.size()) near_.push_back(var_of(lit));
      row.signs[is_negative(lit)] |= Set{1} << at;
    }
    open_.push_back(row);
  }

  // Each clause of the other sign must clash with the seed, and together they have every input.
  void gather(const Side& side, ClauseId seed) {
    near_.clear();
    open_.clear();
    add(seed, side.lit, true);
    const Span<Lit> own = around_.literals(seed);
    const auto clashes = [&](Lit lit) {
      return lit != negated(side.lit) &&
             std::find(own.begin(), own.end(), negated(lit)) != own.end();
    };
    for (ClauseId clause : around_.opposite(side).clauses) {
      const Span<Lit> lits = around_.literals(clause);
      if (std::any_of(lits.begin(), lits.end(), clashes)) add(clause, negated(side.lit), true);
    }
    for (ClauseId clause : side.clauses) {
      if (clause != seed) add(clause, side.lit, false);
    }
    // Other gates' clauses come last, and so do short ones, which are more often constraints.
    std::stable_sort(open_.begin() + 1, open_.end(), [&](const Row& a, const Row& b) {
      return std::pair(around_.matched(a.clause), count(b.variables())) <
             std::pair(around_.matched(b.clause), count(a.variables()));
    });
  }

  // The assignments that falsify the row's literals over those variables.
  TruthTable falsifying(const Row& row, Set variables = ~Set{0}) const {
    TruthTable table = ~TruthTable();
    for (Set rest = row.variables() & variables; rest; rest &= rest - 1) {
      const int at = __builtin_ctzll(rest);
      table &= row.signs[1] >> at & 1 ? column(columns_[at]) : ~column(columns_[at]);
    }
    return table;
  }

  // A clause that would leave no value is a constraint, and stays out.
  void take(const Row& row) {
    for (const Row& other : taken_) {
      const bool clash = (row.signs[0] & other.signs[1]) | (row.signs[1] & other.signs[0]);
      if (other.negative != row.negative && !clash) return;
    }
    for (Set rest = row.variables() & ~support_; rest; rest &= rest - 1) {
      columns_[__builtin_ctzll(rest)] = count(support_);
      support_ |= rest & -rest;
    }
    forced_[row.negative] |= falsifying(row);
    taken_.push_back(row);
  }

  // Guards are over the variables that every clause on the centre has. A gate needs an input
  // beside those, or any few clauses that never conflict would pass for one.
  bool only_guards_leave_it_open() const {
    Set guards = support_;
    for (const Row& row : taken_) guards &= row.variables();
    std::vector<Row> all;
    for (const Side& side : around_.sides()) {
      if (around_.all_clauses(side).size() > kMostClauses) return false;
      for (ClauseId clause : around_.all_clauses(side)) {
        if (guards == 0 || around_.literals(clause).size() > 64) return false;
        Row& row = all.emplace_back(Row{clause, false, {}});
        for (Lit lit : around_.literals(clause)) {
          if (const size_t at = place(lit); at < near_.size())
            row.signs[is_negative(lit)] |= Set{1} << at;
        }
        guards &= row.variables();
      }
    }
    const TruthTable open = ~(forced_[0] | forced_[1]);
    const auto holds = [&](const Row& row) { return (falsifying(row, guards) & open).none(); };
    return guards != support_ && std::all_of(all.begin(), all.end(), holds);
  }

  const Neighbourhood& around_;
  std::vector<Var> near_;   // the variables of the rows, but for the centre
  std::vector<Row> open_;   // not yet tried
  std::vector<Row> taken_;  // the gate so far; the seed is the first
  Set support_ = 0;         // their variables
  uint8_t columns_[64];     // for each of those, its input of the truth tables
  TruthTable forced_[2];    // where a taken row needs the centre true, and false
};

void find(const Neighbourhood& around, Proposals& proposals) {
  if (around.positive().clauses.size() + around.negative().clauses.size() > kMostClauses) return;
  std::vector<std::pair<ClauseId, const Side*>> seeds;
  for (const Side& side : around.sides()) {
    for (ClauseId clause : side.clauses) {
      if (!around.matched(clause) && around.literals(clause).size() <= kWidestTable + 1)
        seeds.emplace_back(clause, &side);
    }
  }
  std::stable_sort(seeds.begin(), seeds.end(), [&](const auto& a, const auto& b) {
    return around.literals(a.first).size() > around.literals(b.first).size();
  });
  Grower grower(around);
  std::vector<ClauseId> explained;
  size_t failures = 0;
  for (const auto& [seed, side] : seeds) {
    if (std::binary_search(explained.begin(), explained.end(), seed)) continue;
    if (!grower.grow(*side, seed)) {
      if (++failures == kMostSeeds) return;
      continue;
    }
    std::sort(grower.gate.begin(), grower.gate.end());
    grower.total() ? proposals.propose(around.positive().lit, grower.gate)
                   : proposals.propose_guarded(around.positive().lit, grower.gate);
    explained.insert(explained.end(), grower.gate.begin(), grower.gate.end());
    std::sort(explained.begin(), explained.end());
  }
}

const Registration registration({"table", "gates,semantic", Ambiguity::kSymmetric, find, true});

}  // namespace
}  // namespace dualcnf
