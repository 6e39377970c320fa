#include "expansion/combine.hpp"

#include "core/pulse.hpp"
#include "core/table.hpp"

namespace dualcnf {
namespace {

constexpr int32_t kAxiom = 1;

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
    std::vector<std::vector<Edge>> circuits(rows_.size());
    std::vector<bool> value(functions_.of.size());
    for (size_t at = 0; at < rows_.size(); ++at) {
      const IntSpan row = rows_[at];
      for (int32_t variable : annotation(row)) value[functions_.variables.find(variable)] = true;
      if (row[0] == kAxiom) {
        for (Var var : universals_) circuits[at].push_back(value[var]);
      } else {
        const Var pivot = var_of(functions_.variables.encode(row[3]));
        circuits[at] = resolve(circuits[row[1] - 1], circuits[row[2] - 1], pivot, value);
        for (int32_t parent : {row[1], row[2]}) {
          if (--uses_[parent - 1] == 0) circuits[parent - 1] = {};
        }
      }
      for (int32_t variable : annotation(row)) value[functions_.variables.find(variable)] = false;
    }
    for (size_t i = 0; i < universals_.size(); ++i)
      functions_.of[universals_[i]] = circuits.back()[i];
  }

 private:
  static IntSpan annotation(IntSpan row) {
    const size_t start = row[0] == kAxiom ? 1 : 4;
    return {row.begin() + start, row.size() - start};
  }

  // Follow whichever side first leaves the pivot's annotation. If neither does, the pivot decides.
  std::vector<Edge> resolve(const std::vector<Edge>& left, const std::vector<Edge>& right,
                            Var pivot, const std::vector<bool>& annotated) {
    std::vector<Edge> result(left.size());
    Edge take_left = Gates::kFalse,
         take_right = Gates::kFalse;  // the paper's Diff; Equiv is neither
    Edge inner_left = kNone;
    for (size_t i = 0; i < universals_.size(); ++i) {
      pulse_.beat();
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

  Functions& functions_;
  Gates& gates_;
  std::vector<IntSpan> rows_;
  std::vector<uint32_t> uses_;
  std::vector<Var> universals_;
  Pulse pulse_;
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
