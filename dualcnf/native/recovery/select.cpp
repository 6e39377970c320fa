// The steps of selection, in order. Each keeps the selection sound, so a budget that runs out costs
// structure and nothing else.
//
// Nearly any literal has an I-definition, and one that is taken by chance breaks every gate that
// reads its variable. So gates choose first, as they would alone, and I-definitions get what is
// left. That costs them no order: a gate's inputs stand in it with both signs, so none of them can
// have an I-definition, and all I-definitions can rank above all gates.
#include "recovery/exchange.hpp"

namespace dualcnf {
namespace {

class Selector {
 public:
  Selector(const Matrix& matrix, const Candidates& candidates, const Settings& settings)
      : matrix_(matrix), candidates_(candidates), settings_(settings) {
    size_t units = 0;
    for (ClauseId clause = 0; clause < matrix.clauses.size(); ++clause)
      units += matrix.clauses[clause].size() == 1;
    many_units_ = units > std::max<size_t>(2, matrix.clauses.size() / 100);
  }

  Selection run() const {
    const Allowed all(candidates_.size(), true);
    Selection mixed(matrix_);
    peel(matrix_, candidates_, all, mixed);
    // A circuit that leaves only its roots is the encoder's own, and other gates are chance.
    if (mixed.whole(matrix_)) {
      finish(all, mixed, settings_.steps);
      return mixed;
    }
    Selection layered = gates_then_implications();
    fill_gaps(all, mixed);
    const bool better = in_gates(mixed) >= in_gates(layered) && mixed.recovered > layered.recovered;
    return better ? std::move(mixed) : std::move(layered);
  }

 private:
  template <class Test>
  Allowed those(Test test) const {
    Allowed allowed(candidates_.size());
    for (CandidateId id = 0; id < allowed.size(); ++id) allowed[id] = test(id);
    return allowed;
  }

  bool is_gate(CandidateId id) const {
    return !candidates_.one_sided(id) &&
           (many_units_ || candidates_.ambiguity(id) != Ambiguity::kConstant);
  }

  size_t in_gates(const Selection& selection) const {
    size_t clauses = 0;
    for (CandidateId id : selection.chosen)
      clauses += id != kNone && is_gate(id) ? candidates_.weight(id) : 0;
    return clauses;
  }

  Selection gates_then_implications() const {
    Selection selection(matrix_);
    const auto add_layer = [&](const Allowed& allowed) {
      peel(matrix_, candidates_, allowed, selection);
      finish(allowed, selection, settings_.steps / 2);
    };
    add_layer(those([&](CandidateId id) { return is_gate(id); }));
    add_layer(those([&](CandidateId id) {
      const Span<ClauseId> clauses = candidates_.clauses(id);
      const auto residual = [&](ClauseId clause) { return selection.owner[clause] == kNone; };
      return !is_gate(id) && selection.chosen[candidates_.variable(id)] == kNone &&
             std::all_of(clauses.begin(), clauses.end(), residual);
    }));
    return selection;
  }

  void finish(const Allowed& allowed, Selection& selection, uint64_t steps) const {
    assert(selection.sound(matrix_, candidates_));
    improve(matrix_, candidates_, allowed, selection, steps);
    fill_gaps(allowed, selection);
  }

  // Takes every candidate that costs nothing, such as a unit clause that turned out to be no root.
  void fill_gaps(const Allowed& allowed, Selection& selection) const {
    const uint64_t budget = 8 * uint64_t{matrix_.clauses.values().size()} + 100'000;
    Exchange exchange(matrix_, candidates_, selection);
    for (Var var = 0; var < matrix_.variables.size() && exchange.steps() < budget; ++var) {
      if (selection.chosen[var] != kNone) continue;
      for (CandidateId id = candidates_.first(var); id < candidates_.first(var + 1); ++id) {
        if (allowed[id] && exchange.attempt(id, -int64_t{candidates_.weight(id)})) break;
      }
    }
  }

  const Matrix& matrix_;
  const Candidates& candidates_;
  const Settings& settings_;
  bool many_units_;  // a few are roots rather than constants, and wait with the I-definitions
};

}  // namespace

Selection select(const Matrix& matrix, const Candidates& candidates, const Settings& settings) {
  return Selector(matrix, candidates, settings).run();
}

}  // namespace dualcnf
