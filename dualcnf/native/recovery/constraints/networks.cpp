// Totalizers (Bailleux and Boufkhad, 2003), their modulo forms (Ogawa and others, 2013), and
// sorting and cardinality networks (Asín and others, 2011).
//
// All of them take in each input by a comparator: a → o, b → o and a ∧ b → n, in the modulo forms
// unless a carry is true. From the comparators' outputs, the clauses are gathered as far as the
// inputs. The shape proves nothing, so the bound is whatever a SAT solver finds those clauses to
// set.
#include "core/interrupts.hpp"
#include "core/random.hpp"
#include "recovery/constraints/finders.hpp"

namespace dualcnf::cardinality {
namespace {

constexpr size_t kLongest = 4;               // literals in a clause of these encodings
constexpr size_t kMostClauses = 64;          // that set a comparator's output
constexpr size_t kMostReaders = 256;         // of the less busy of its inputs
constexpr int64_t kSatLiterals = 5'000'000;  // of all the encodings whose bound is sought
constexpr uint64_t kConflicts = 1000;        // of one SAT call
constexpr int kSamples = 24;                 // sets of inputs that are tried at random
constexpr double kExhaustive = 300;          // sets of inputs, up to which all are tried

bool has(Span<Lit> clause, Lit lit) { return std::count(clause.begin(), clause.end(), lit); }

// The k of "at most k of the inputs" if the clauses say that for a sample, or else 0. No clause
// needs an input to be true, so the sets of k and of k + 1 of them decide it.
size_t find_bound(Sat& sat, Ints inputs) {
  const auto allows_first = [&](size_t count) {
    return sat.solve({inputs.data(), count}, kConflicts);
  };
  if (allows_first(0) != true || allows_first(inputs.size()) != false) return 0;
  size_t most = 0;
  for (size_t too_many = inputs.size(); too_many - most > 1;) {
    const size_t middle = (most + too_many) / 2;
    (allows_first(middle) == true ? most : too_many) = middle;
  }
  Random random;
  for (int sample = 0; most > 0 && sample < kSamples; ++sample) {
    check_interrupt();
    for (size_t i = 0; i <= most; ++i)
      std::swap(inputs[i], inputs[i + random.below(inputs.size() - i)]);
    if (allows_first(most + 1) != false || allows_first(most) != true) return 0;
  }
  return most;
}

bool few_sets(size_t inputs, size_t size) {
  double sets = 1;
  for (size_t i = 0; i < size; ++i) sets = sets * (inputs - i) / (i + 1);
  return sets <= kExhaustive;
}

bool refutes_all_sets(Sat& sat, IntSpan inputs, size_t size) {
  std::vector<bool> chosen(inputs.size());
  std::fill_n(chosen.begin(), size, true);
  do {
    Ints set;
    for (size_t i = 0; i < inputs.size(); ++i) {
      if (chosen[i]) set.push_back(inputs[i]);
    }
    if (sat.solve(set, kConflicts) != false) return false;
  } while (std::prev_permutation(chosen.begin(), chosen.end()));
  return true;
}

class Gatherer {
 public:
  Gatherer(Scene& scene, const NewSat& new_sat)
      : scene_(scene),
        matrix_(scene.matrix),
        new_sat_(new_sat),
        is_output_(matrix_.variables.size()),
        compared_(matrix_.occurrences.size()),
        auxiliary_(matrix_.variables.size()),
        gathered_(matrix_.clauses.size()),
        numbers_(matrix_.variables.size()),
        signs_(matrix_.variables.size()) {}

  void run() {
    for (Lit lit = 0; lit < compared_.size(); ++lit, poll_.tick()) find_comparators(lit);
    for (Var var = 0; var < is_output_.size(); ++var) {
      if (!is_output_[var] || auxiliary_[var]) continue;
      network_ = {kNetwork};
      if (gather(var)) measure();
      for (Var each : met_) numbers_[each] = signs_[each] = 0;
      met_.clear();
    }
  }

 private:
  // Those with `output` as their o.
  void find_comparators(Lit output) {
    const Span<ClauseId> clauses = matrix_.occurrences[output];
    const auto foreign = [&](ClauseId clause) {
      return scene_.spent[clause] || matrix_.clauses[clause].size() > kLongest;
    };
    if (clauses.size() > kMostClauses || std::any_of(clauses.begin(), clauses.end(), foreign))
      return;
    // Only the clauses of the first digit are the shortest, and there are three at most.
    size_t shortest = kLongest;
    for (ClauseId clause : clauses) shortest = std::min(shortest, matrix_.clauses[clause].size());
    if (shortest < 2 || shortest > 3 || (shortest == 2 && clauses.size() > 3)) return;
    for (size_t i = 0; i < clauses.size(); ++i) {
      for (size_t j = 0; j < i; ++j) {
        const Span<Lit> first = matrix_.clauses[clauses[i]], second = matrix_.clauses[clauses[j]];
        if (first.size() == shortest && second.size() == shortest) try_pair(output, first, second);
      }
    }
  }

  void try_pair(Lit output, Span<Lit> first, Span<Lit> second) {
    Lit a = kNone, b = kNone, carry = kNone;  // as the clauses have them
    for (Lit lit : first) {
      if (lit != output) (has(second, lit) ? carry : a) = lit;
    }
    for (Lit lit : second) b = has(first, lit) ? b : lit;
    if ((carry == kNone) != (first.size() == 2) || var_of(a) == var_of(b)) return;
    if (matrix_.occurrences[a].size() > matrix_.occurrences[b].size()) std::swap(a, b);
    if (matrix_.occurrences[a].size() > kMostReaders) return;
    for (ClauseId clause : matrix_.occurrences[a]) {
      const Span<Lit> lits = matrix_.clauses[clause];
      if (lits.size() < 3 || lits.size() > first.size() + 1 || scene_.spent[clause]) continue;
      if (!has(lits, b) || has(lits, output) || (carry != kNone && !has(lits, carry))) continue;
      // Modulo 2, the three clauses do not tell the output from the inputs.
      const bool symmetric = lits.size() == first.size();
      if (symmetric && matrix_.occurrences[carry].size() != 3) continue;
      compared_[a] = compared_[b] = true;
      for (Lit lit : lits)
        is_output_[var_of(lit)] = is_output_[var_of(lit)] || (lit != a && lit != b);
      if (!symmetric) is_output_[var_of(output)] = true;
    }
  }

  // Whether a comparator's output sets it. It is a sum whose carry the bound has cut off.
  bool sums(Lit lit) const {
    const Span<ClauseId> setters = matrix_.occurrences[lit];
    return setters.size() == 2 && std::any_of(setters.begin(), setters.end(), [&](ClauseId id) {
             const Span<Lit> lits = matrix_.clauses[id];
             return lits.size() == 2 && is_output_[var_of(lits[0] ^ lits[1] ^ lit)];
           });
  }

  // Every clause on an auxiliary variable belongs to the encoding. An input has one sign there.
  bool gather(Var start) {
    const auto add = [&](Var var) {
      if (!auxiliary_[var]) auxiliary_[var] = true, network_.auxiliaries.push_back(var);
    };
    add(start);
    bool plain = true;
    for (size_t next = 0; next < network_.auxiliaries.size(); ++next, poll_.tick()) {
      const Var var = network_.auxiliaries[next];
      plain &= !matrix_.variables.universal(var);
      for (Lit own : both_literals(var)) {
        if (matrix_.occurrences[own].size() > 2) network_.encoding = kTotalizer;
        for (ClauseId clause : matrix_.occurrences[own]) {
          if (gathered_[clause]) continue;
          plain &= !scene_.spent[clause] && matrix_.clauses[clause].size() <= kLongest;
          if (!plain) return false;
          gathered_[clause] = true;
          network_.clauses.push_back(clause);
          for (Lit lit : matrix_.clauses[clause]) {
            const Var other = var_of(lit);
            if (signs_[other] == 0) met_.push_back(other), numbers_[other] = met_.size();
            signs_[other] |= 1 << is_negative(lit);
            if (is_output_[other] || !compared_[lit] || signs_[other] == 3 || sums(negated(lit)))
              add(other);
          }
        }
      }
    }
    return plain;
  }

  // A network is padded with a variable that a unit clause makes false, and with copies of that.
  bool is_padding(Lit input, bool or_copy = true) const {
    const Span<ClauseId> setters = matrix_.occurrences[input];
    if (setters.empty()) {
      const Lit unit = negated(input);
      return scene_.find({&unit, 1}) != kNone;
    }
    const Span<Lit> lits = matrix_.clauses[setters[0]];
    return or_copy && setters.size() == 1 && lits.size() == 2 &&
           is_padding(negated(lits[0] ^ lits[1] ^ input), false);
  }

  int32_t number(Lit lit) const { return (is_negative(lit) ? -1 : 1) * numbers_[var_of(lit)]; }

  void measure() {
    Ints rows, inputs;
    for (Var var : met_) {
      const Lit input = make_lit(var, signs_[var] == 1);
      if (auxiliary_[var]) continue;
      if (is_padding(input)) {
        network_.auxiliaries.push_back(var);
      } else {
        network_.inputs.push_back(input), inputs.push_back(number(input));
      }
    }
    if (inputs.size() < kFewestInputs) return;
    for (ClauseId clause : network_.clauses) {
      for (Lit lit : matrix_.clauses[clause]) rows.push_back(number(lit));
      rows.push_back(0);
    }
    if ((sat_literals_ -= 100 + rows.size()) <= 0) return;
    const std::unique_ptr<Sat> sat = new_sat_();
    sat->add(rows);
    const size_t most = network_.at_most = find_bound(*sat, inputs);
    network_.proved = few_sets(inputs.size(), most + 1);
    if (most == 0 || (network_.proved && !refutes_all_sets(*sat, inputs, most + 1))) return;
    if (scene_.add(std::move(network_))) scene_.spend_last();
  }

  Scene& scene_;
  const Matrix& matrix_;
  const NewSat& new_sat_;
  int64_t sat_literals_ = kSatLiterals;  // left of that budget
  std::vector<bool> is_output_;          // by variable: of some comparator
  std::vector<bool> compared_;           // by literal: some comparator reads its negation
  std::vector<bool> auxiliary_;          // by variable: in some encoding that was gathered
  std::vector<bool> gathered_;           // by clause
  Constraint network_{kNetwork};         // the one at hand
  std::vector<Var> met_;                 // the variables of its clauses
  Ints numbers_;                         // by variable: its place among those, from 1
  Array<uint8_t> signs_;                 // by variable: a bit for each sign that it has there
  InterruptPoll poll_;
};

}  // namespace

void find_networks(Scene& scene, const NewSat& new_sat) { Gatherer(scene, new_sat).run(); }

}  // namespace dualcnf::cardinality
