// Herbrand functions from a long-distance refutation, in one pass (Balabanov, Jiang, Janota and
// Widl, 2015).
//
// Each reduction is a rule: if what remains of the clause is false, falsify what was reduced. A
// variable follows the first of its rules that applies; that is the right-first-and-or list. A play
// that satisfied all axioms would then satisfy each later clause in turn, and the last one is
// empty. What remains stands further out than what was reduced, so the functions respect the
// prefix.
#include "checking/functions.hpp"
#include "checking/replay.hpp"

namespace dualcnf {
namespace {

// An observer for `replay`. Its phases are edges.
class Extractor {
 public:
  explicit Extractor(Gates& gates) : gates_(gates) {}

  Edge merge(Lit pivot, Edge a, Edge b) {
    return gates_.choose(Gates::input(var_of(pivot), is_negative(pivot)), b, a);
  }
  void axiom(const RunningClause&) {}
  void copy(uint32_t) {}
  void resolve(uint32_t) {}
  void done(uint32_t) {}

  void reduce(const RunningClause& clause, Span<Phased> trailing) {
    if (trailing.empty()) return;
    // The shadow clause. A fixed order lets clauses share the gates of their common start.
    shadow_.clear();
    clause.for_each([&](Phased literal) { shadow_.push_back(literal); });
    std::sort(shadow_.begin(), shadow_.end(), [](Phased a, Phased b) { return a.var < b.var; });
    Edge falsified = Gates::kTrue;
    for (Phased literal : shadow_) {
      assert(literal.var < trailing[trailing.size() - 1].var);
      falsified = gates_.both(falsified, gates_.differ(literal.phase, Gates::input(literal.var)));
    }
    if (falsified == Gates::kFalse) return;
    for (Phased literal : trailing)
      rules_.push_back({literal.var, falsified, negated(literal.phase)});
  }

  void finish(Array<Edge>& functions) {
    InterruptPoll poll;
    for (auto rule = rules_.rbegin(); rule != rules_.rend(); ++rule) {
      poll.tick();
      Edge& later = functions[rule->var];
      later = later == kNone ? rule->value : gates_.choose(rule->condition, rule->value, later);
    }
  }

 private:
  struct Rule {
    Var var;                // a universal
    Edge condition, value;  // where the rule applies, and what it plays there
  };

  Gates& gates_;                // where the functions are built
  std::vector<Phased> shadow_;  // the clause at hand, in the order of the prefix
  Array<Rule> rules_;           // in the order of the proof
};

}  // namespace

void Functions::extract(const Refutation& refutation) {
  Extractor extractor(gates);
  replay(refutation, variables, extractor);
  extractor.finish(of);
  for (Var var = 0; var < variables.size(); ++var) {
    if (variables.universal(var) && of[var] == kNone) of[var] = Gates::kFalse;
  }
}

}  // namespace dualcnf
