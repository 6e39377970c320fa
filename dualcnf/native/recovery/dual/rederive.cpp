#include "recovery/dual/rederive.hpp"

#include <unordered_set>

#include "core/guard.hpp"
#include "core/interrupts.hpp"
#include "core/truth_table.hpp"
#include "recovery/dual/dualise.hpp"
#include "recovery/matrix.hpp"

namespace dualcnf {
namespace {

constexpr size_t kMostPairs = 1 << 20;       // of clauses, in a gate that is no AND
constexpr uint64_t kGateConflicts = 10'000;  // to show that such a gate allows only one value

class Inspector {
 public:
  Inspector(const DcnfView& dcnf, const NewSat& new_sat)
      : dcnf_(dcnf),
        new_sat_(new_sat),
        matrix_(dcnf.prefix, dcnf.clauses),
        places_(matrix_.variables.size(), kNone) {
    for_each_row(dcnf.cubes, [&](IntSpan cube) {
      if (cube.size() == 1) unit_cubes_.insert(cube[0]);
    });
  }

  // Adds it to `outputs` and `one_sided`, if it is a definition.
  bool inspect(int32_t variable, int32_t twin) {
    const Lit positive = matrix_.variables.encode(variable);
    for (int side : {0, 1}) {
      own_[side].clear();
      for (ClauseId clause : matrix_.occurrences[positive ^ side]) {
        if (dcnf_.owners[clause] == variable) own_[side].push_back(clause);
      }
    }
    const bool negative = own_[0].empty(), single = negative || own_[1].empty();
    const int32_t sign = negative ? -1 : 1;
    const bool constant = single && own_[negative].size() == 1 && unit_cubes_.count(-sign * twin) &&
                          matrix_.clauses[own_[negative][0]].size() == 1;
    outputs.push_back(sign * variable);
    one_sided.push_back(single && !constant);
    if (!single) return is_gate(positive);
    return constant || own_[negative].size() == matrix_.occurrences[positive ^ negative].size();
  }

  Ints outputs, one_sided;

 private:
  bool is_gate(Lit positive) {
    const size_t count = own_[0].size();
    const auto clause = [&](size_t i) {
      return matrix_.clauses[i < count ? own_[0][i] : own_[1][i - count]];
    };
    find_guard(count + own_[1].size(), clause, guard_);
    for (int side : {0, 1}) {
      for (ClauseId reader :
           guard_.empty() ? Span<ClauseId>() : matrix_.occurrences[positive ^ side]) {
        const Span<Lit> lits = matrix_.clauses[reader];
        if (size_t(std::count_if(lits.begin(), lits.end(), [&](Lit lit) { return guards(lit); })) <
            guard_.size())
          return false;
      }
      gather(positive, side);
    }
    const size_t width = inputs_.size();
    for (Var input : inputs_) places_[input] = kNone;
    inputs_.clear();
    return is_and(0) || is_and(1) || (width <= kWidestTable ? fits_table() : fits_solver());
  }

  bool guards(Lit lit) const { return std::binary_search(guard_.begin(), guard_.end(), lit); }

  // Over dense numbers.
  void gather(Lit positive, int side) {
    rests_[side].clear();
    for (ClauseId clause : own_[side]) {
      for (Lit lit : matrix_.clauses[clause]) {
        if (var_of(lit) == var_of(positive) || guards(lit)) continue;
        Var& place = places_[var_of(lit)];
        if (place == kNone) place = inputs_.size(), inputs_.push_back(var_of(lit));
        rests_[side].push(make_lit(place, is_negative(lit)));
      }
      rests_[side].end_row();
    }
  }

  bool is_and(int side) const {
    const Table<Lit>& others = rests_[!side];
    if (rests_[side].size() != 1 || rests_[side][0].size() != others.size()) return false;
    std::vector<Lit> wanted(rests_[side][0].begin(), rests_[side][0].end()), found;
    for (uint32_t row = 0; row < others.size() && others[row].size() == 1; ++row)
      found.push_back(negated(others[row][0]));
    std::sort(wanted.begin(), wanted.end());
    std::sort(found.begin(), found.end());
    return wanted == found;
  }

  bool fits_table() const {
    TruthTable forced[2];
    for (int side : {0, 1}) {
      for (uint32_t row = 0; row < rests_[side].size(); ++row) {
        TruthTable falsified = ~TruthTable();
        for (Lit lit : rests_[side][row])
          falsified &= is_negative(lit) ? column(var_of(lit)) : ~column(var_of(lit));
        forced[side] |= falsified;
      }
    }
    return (forced[0] ^ forced[1]).all();
  }

  bool fits_solver() const {
    if (size_t{rests_[0].size()} * rests_[1].size() > kMostPairs) return false;
    for (uint32_t row = 0; row < rests_[0].size(); ++row) {
      const std::unordered_set<Lit> own(rests_[0][row].begin(), rests_[0][row].end());
      for (uint32_t other = 0; other < rests_[1].size(); ++other) {
        const Span<Lit> lits = rests_[1][other];
        if (std::none_of(lits.begin(), lits.end(), [&](Lit x) { return own.count(negated(x)); }))
          return false;
      }
    }
    Ints rows;
    for (const Table<Lit>& rests : rests_) {
      for (uint32_t row = 0; row < rests.size(); ++row) {
        for (Lit lit : rests[row]) rows.push_back((is_negative(lit) ? -1 : 1) * (var_of(lit) + 1));
        rows.push_back(0);
      }
    }
    return refutes(new_sat_, rows, kGateConflicts);
  }

  const DcnfView& dcnf_;
  const NewSat& new_sat_;
  const Matrix matrix_;
  std::unordered_set<int32_t> unit_cubes_;
  std::vector<ClauseId> own_[2];  // the clauses of the definition at hand, by the output's sign
  std::vector<Lit> guard_;        // that all of them have
  Table<Lit> rests_[2];           // the same, without the output and the guard
  std::vector<Var> inputs_;       // by their dense numbers
  Array<Var> places_;             // by variable: its dense number, or kNone
};

// A 'g' line starts with its output, so the literals of a cube may come in another order.
bool same_rows(IntSpan given, IntSpan derived) {
  if (given.size() != derived.size()) return false;
  bool same = true;
  std::vector<int32_t> left, right;
  for_each_row(given, [&](IntSpan row) {
    const int32_t* other = derived.begin() + (row.begin() - given.begin());
    left.assign(row.begin(), row.end() + 1), right.assign(other, other + left.size());
    std::sort(left.begin(), left.end() - 1), std::sort(right.begin(), right.end() - 1);
    same &= left == right;
  });
  return same;
}

}  // namespace

bool rederives(const DcnfView& dcnf, IntSpan inputs, const NewSat& new_sat) {
  Inspector inspector(dcnf, new_sat);
  InterruptPoll poll;
  for (size_t at = 0; at < dcnf.twins.size(); at += 3, poll.tick()) {
    if (!inspector.inspect(dcnf.twins[at], dcnf.twins[at + 1])) return false;
  }
  const auto same = [](IntSpan a, IntSpan b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  };
  const Definitions definitions{inspector.outputs, inspector.one_sided, dcnf.owners};
  // Today's forms, and then those of earlier releases.
  constexpr Seeding kForms[] = {
      {false, true, false}, {true, true, true}, {false, false, false}, {true, false, false}};
  return std::any_of(std::begin(kForms), std::end(kForms), [&](Seeding seeding) {
    const Dual dual = dualise(inputs, dcnf.clauses, definitions, seeding);
    return same(dual.prefix, dcnf.prefix) && same(dual.twins, dcnf.twins) &&
           same_rows(dcnf.cubes, dual.cubes);
  });
}

}  // namespace dualcnf
