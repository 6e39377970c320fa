// One pass over the steps. A partial strategy is an edge for each universal, freed at its last use.
#include "engines/expansion/combine.hpp"

#include "core/interrupts.hpp"
#include "core/table.hpp"

namespace dualcnf {
namespace {

constexpr int32_t kAxiom = 1;  // the first number of an axiom's row

class Combiner {
 public:
  Combiner(Functions& functions, IntSpan steps) : functions_(functions), gates_(functions.gates) {
    const Variables& variables = functions.variables;
    for_each_row(steps, [&](IntSpan row) { rows_.push_back(row); });
    uses_.resize(rows_.size());
    std::vector<bool> ever_true(variables.size());
    for (IntSpan row : rows_) {
      for (int32_t variable : annotation(row)) ever_true[var_of(variables.encode(variable))] = true;
      if (row[0] != kAxiom) ++uses_.at(row[1] - 1), ++uses_.at(row[2] - 1);
    }
    // The other universals are false throughout, and never differ from an annotation.
    for (Var var = 0; var < variables.size(); ++var) {
      if (ever_true[var]) universals_.push_back(var);
      if (variables.universal(var)) functions.of[var] = Gates::kFalse;
    }
  }

  void run() {
    std::vector<std::vector<Edge>> strategies(rows_.size());
    std::vector<bool> annotated(functions_.of.size());  // true in the step at hand
    for (size_t at = 0; at < rows_.size(); ++at) {
      const IntSpan row = rows_[at];
      for (int32_t variable : annotation(row))
        annotated[functions_.variables.find(variable)] = true;
      if (row[0] == kAxiom) {
        for (Var var : universals_) strategies[at].push_back(annotated[var]);
      } else {
        const Var pivot = var_of(functions_.variables.encode(row[3]));
        assert(size_t(row[1]) <= at && size_t(row[2]) <= at);  // parents come first
        strategies[at] = resolve(strategies[row[1] - 1], strategies[row[2] - 1], pivot, annotated);
        for (int32_t parent : {row[1], row[2]}) {
          if (--uses_[parent - 1] == 0) strategies[parent - 1] = {};
        }
      }
      for (int32_t variable : annotation(row))
        annotated[functions_.variables.find(variable)] = false;
    }
    for (size_t i = 0; i < universals_.size(); ++i)
      functions_.of[universals_[i]] = strategies.back()[i];
  }

 private:
  static IntSpan annotation(IntSpan row) {
    const size_t start = row[0] == kAxiom ? 1 : 4;
    return {row.begin() + start, row.size() - start};
  }

  // Follow whichever side first leaves the pivot's annotation. If neither does, the pivot decides.
  std::vector<Edge> resolve(const std::vector<Edge>& left, const std::vector<Edge>& right,
                            Var pivot, const std::vector<bool>& annotated) {
    assert(left.size() == universals_.size() && right.size() == left.size());
    assert(!functions_.variables.universal(pivot));
    std::vector<Edge> result(left.size());
    // Which side left the annotation first: the paper's Diff. Its Equiv is where neither did.
    Edge take_left = Gates::kFalse, take_right = Gates::kFalse;
    Edge inner_left = kNone;  // whether universals inside the pivot follow the left side
    for (size_t i = 0; i < universals_.size(); ++i) {
      poll_.tick();
      if (universals_[i] > pivot) {
        if (inner_left == kNone && left[i] != right[i]) {
          inner_left =
              gates_.either(take_left, gates_.both(negated(take_right), Gates::input(pivot)));
        }
        result[i] = left[i] == right[i] ? left[i] : gates_.choose(inner_left, left[i], right[i]);
        continue;
      }
      const bool sign = annotated[universals_[i]];
      const Edge left_off = left[i] ^ sign, right_off = right[i] ^ sign;
      const Edge left_leaves = gates_.both(left_off, negated(take_right));
      const Edge right_leaves = gates_.both(right_off, negated(take_left));
      result[i] = left[i] == right[i] ? left[i] : gates_.either(left_leaves, right_leaves) ^ sign;
      take_left = gates_.either(take_left, left_leaves);
      take_right = gates_.either(take_right, gates_.both(right_off, negated(take_left)));
    }
    return result;
  }

  Functions& functions_;         // where the result goes
  Gates& gates_;                 // its gates
  std::vector<IntSpan> rows_;    // the steps
  std::vector<uint32_t> uses_;   // by step: how many resolutions still need it
  std::vector<Var> universals_;  // those that are ever true, outermost first
  InterruptPoll poll_;
};

}  // namespace

Strategy combine(IntSpan prefix, IntSpan steps, const std::optional<DcnfView>& dcnf) {
  const Variables variables(prefix);
  Functions functions(variables);
  Combiner(functions, steps).run();
  if (dcnf) functions.define(*dcnf);
  return functions.close(winners(variables, dcnf));
}

}  // namespace dualcnf
