// The QRP checker. It accepts Q-resolution, long-distance steps and universal pivots: LQU+
// (Balabanov, Widl and Jiang, 2014).
//
// Each step is compared with what its antecedents give. Only a secondary inside the pivot may be
// merged, and only one inside every primary may be dropped, which is what keeps that calculus
// sound. Cubes are checked like clauses, with the players exchanged. Nothing is taken from the
// search or from replay, so their mistakes cannot hide here.
#include <unordered_map>

#include "checking/axioms.hpp"
#include "core/interrupts.hpp"

namespace dualcnf {
namespace {

class Verifier {
 public:
  Verifier(const Qrp& qrp, IntSpan prefix, IntSpan clauses, std::optional<IntSpan> residual,
           const NewSat& new_sat)
      : qrp_(qrp),
        new_sat_(new_sat),
        residual_(residual),
        variables_(prefix),
        axioms_(variables_, clauses),
        signs_(variables_.size()),
        steps_(qrp.ids.size(), kNone) {
    for (int32_t variable : prefix) result_.prefix.push_back(qrp.of_cubes ? -variable : variable);
  }

  Verified run(int32_t goal) {
    const std::vector<bool> needed = trim(goal);
    for (at_ = 0; at_ < needed.size(); ++at_) {
      poll_.tick();
      if (needed[at_]) steps_[at_] = check();
    }
    const char* names[] = {"Q-resolution", "long-distance Q-resolution", "QU-resolution",
                           "LQU+-Res"};
    return {std::move(result_), names[merges_ + 2 * secondary_pivots_]};
  }

 private:
  // Per variable: its signs in the first antecedent, in the second, and in the step.
  static constexpr int kFirst = 0, kSecond = 2, kStated = 4;
  static constexpr uint8_t kBoth = 3;

  [[noreturn]] void fail(const std::string& cause) const {
    throw BadStep("step " + std::to_string(qrp_.ids[at_]) + " " + cause);
  }
  std::string name(Var var) const { return std::to_string(variables_.number(var)); }
  // Existential in a proof by clauses, and universal in one by cubes.
  bool primary(Var var) const { return variables_.universal(var) == qrp_.of_cubes; }
  uint8_t signs(Var var, int side) const { return signs_[var] >> side & kBoth; }

  // The position of the earlier step with that id, or kNone.
  uint32_t antecedent(int32_t id) const {
    const auto found = positions_.find(id);
    return found != positions_.end() && found->second < at_ ? found->second : kNone;
  }

  // By position, up to the goal: whether the goal rests on it.
  std::vector<bool> trim(int32_t goal) {
    size_t end = 0;
    positions_.reserve(qrp_.ids.size());
    for (at_ = 0; at_ < qrp_.ids.size(); ++at_) {
      if (!positions_.emplace(qrp_.ids[at_], at_).second) fail("has the id of an earlier step");
      if (goal ? qrp_.ids[at_] == goal : qrp_.literals[at_].empty()) end = at_ + 1;
    }
    if (end == 0)
      throw BadStep(goal ? "there is no step " + std::to_string(goal) : "no step is empty");
    std::vector<bool> needed(end);
    needed.back() = true;
    for (at_ = end; at_-- > 0;) {
      for (int32_t id : needed[at_] ? qrp_.antecedents[at_] : IntSpan()) {
        if (antecedent(id) != kNone) needed[antecedent(id)] = true;
      }
    }
    return needed;
  }

  void mark(uint32_t position, int side) {
    for (int32_t literal : qrp_.literals[position]) {
      const Var var = variables_.find(literal);
      if (var == kNone) fail("has " + std::to_string(literal) + ", which the formula lacks");
      if (signs_[var] == 0) touched_.push_back(var);
      signs_[var] |= (literal > 0 ? 1 : 2) << side;
    }
  }

  // Returns the step of the result that stands for this one. A reduction makes none of its own.
  uint32_t check() {
    for (Var var : touched_) signs_[var] = 0;
    touched_.clear();
    mark(at_, kStated);
    const IntSpan ids = qrp_.antecedents[at_];
    if (ids.empty()) return check_axiom();
    if (ids.size() > 2) fail("has more than two antecedents");
    Refutation::Link links[2];
    for (size_t i = 0; i < ids.size(); ++i) {
      const uint32_t position = antecedent(ids[i]);
      if (position == kNone) fail("uses " + std::to_string(ids[i]) + ", which is no earlier step");
      mark(position, i == 0 ? kFirst : kSecond);
      assert(steps_[position] != kNone);  // `trim` kept it, so it has been checked
      links[i] = {kNone, steps_[position]};
    }
    const Var pivot = ids.size() == 2 ? find_pivot() : kNone;
    compare(pivot);
    if (pivot == kNone) return links[0].step;
    links[1].pivot = make_lit(pivot, (signs(pivot, kFirst) == 2) != qrp_.of_cubes);
    return result_.add_chain({links, 2});
  }

  uint32_t check_axiom() {
    Clause stated = variables_.encode(qrp_.literals[at_]);
    std::optional<Clause> found;
    if (sort_clause(stated)) {
      found = qrp_.of_cubes ? axioms_.initial_cube(stated, new_sat_) : axioms_.input_clause(stated);
      if (!found && residual_ && negates_cover()) found = stated;
    }
    if (!found)
      fail(qrp_.of_cubes ? "does not satisfy every clause" : "is no clause of the formula");
    return result_.add_axiom(*found);
  }

  // With the twins following their gates, such a cube makes every clause of the formula true.
  bool negates_cover() const {
    check_interrupt();
    bool all = true;
    const auto negated_here = [&](int32_t x) {
      return signs(var_of(variables_.encode(x)), kStated) == (x > 0 ? 2 : 1);
    };
    for_each_row(*residual_, [&](IntSpan row) {
      all = all && std::any_of(row.begin(), row.end(), negated_here);
    });
    return all;
  }

  // The outermost variable on which the antecedents differ. All others are merged.
  Var find_pivot() {
    const auto differs = [&](Var var) {
      const uint8_t a = signs(var, kFirst), b = signs(var, kSecond);
      return a != 0 && b != 0 && (a | b) == kBoth;
    };
    Var pivot = kNone;
    for (Var var : touched_) pivot = differs(var) ? std::min(pivot, var) : pivot;
    if (pivot == kNone) fail("has antecedents with no pivot");
    if (signs(pivot, kFirst) == kBoth || signs(pivot, kSecond) == kBoth) {
      fail("merges " + name(pivot) + ", which is not inside its pivot");
    }
    for (Var var : touched_) {
      if (var == pivot || !differs(var)) continue;
      if (primary(var) || variables_.level(var) == variables_.level(pivot)) {
        fail("has antecedents that clash on " + name(pivot) + " and on " + name(var));
      }
      merges_ = true;
    }
    secondary_pivots_ |= !primary(pivot);
    return pivot;
  }

  // The step must be what its antecedents give, but for secondaries that may be reduced.
  void compare(Var pivot) const {
    Var bound = 0;  // secondaries from here on may be reduced
    for (Var var : touched_) bound = var != pivot && primary(var) ? std::max(bound, var) : bound;
    for (Var var : touched_) {
      const uint8_t stated = signs(var, kStated);
      const uint8_t derived = var == pivot ? 0 : signs(var, kFirst) | signs(var, kSecond);
      if (stated == derived) continue;
      if (stated & ~derived) fail("has a literal of " + name(var) + " that it does not derive");
      if (stated != 0 || primary(var) || var < bound) {
        fail("drops a literal of " + name(var) + ", which cannot be reduced");
      }
    }
  }

  const Qrp& qrp_;         // the proof
  const NewSat& new_sat_;  // for initial cubes
  const std::optional<IntSpan> residual_;
  const Variables variables_;  // of the formula
  Axioms axioms_;              // what a step with no antecedent may be
  Array<uint8_t> signs_;       // by variable: two bits each at kFirst, kSecond and kStated
  std::vector<Var> touched_;   // those with any sign
  std::unordered_map<int32_t, uint32_t> positions_;  // in the file, by id
  Array<uint32_t> steps_;                            // in the result, by position
  uint32_t at_ = 0;                                  // the position of the step at hand
  Refutation result_;                                // the steps checked so far
  bool merges_ = false, secondary_pivots_ = false;   // rules met beyond Q-resolution
  InterruptPoll poll_;
};

}  // namespace

Verified verify(const Qrp& qrp, IntSpan prefix, IntSpan clauses, std::optional<IntSpan> residual,
                const NewSat& new_sat, int32_t goal) {
  return Verifier(qrp, prefix, clauses, residual, new_sat).run(goal);
}

}  // namespace dualcnf
