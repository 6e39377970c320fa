#include "recovery/candidates.hpp"

#include "core/pulse.hpp"

namespace dualcnf {

struct Candidates::Collector final : Proposals {
  Collector(const Matrix& formula, Candidates& into) : matrix(formula), all(into) {}

  void propose(Lit output, Span<ClauseId> clauses) override {
    const Var var = var_of(output);
    const auto usable = [&](ClauseId clause) { return matrix.innermost(var, clause); };
    if (var < matrix.last_block && !std::all_of(clauses.begin(), clauses.end(), usable)) {
      all.out_of_order_[var] = true;
      return;
    }
    const bool borrowed = clauses.begin() == matrix.occurrences[output].begin();
    const size_t start = borrowed ? clauses.begin() - all.occurrences_.begin() : all.pool_.size();
    all.records_.push_back(
        {output, uint32_t(start), uint32_t(clauses.size()), finder, ambiguity, borrowed});
    if (!borrowed) all.pool_.insert(all.pool_.end(), clauses.begin(), clauses.end());
  }

  const Matrix& matrix;
  Candidates& all;
  uint8_t finder = 0;
  Ambiguity ambiguity{};
};

Candidates::Candidates(const Matrix& matrix, const std::vector<uint8_t>& enabled,
                       const Oracle& oracle)
    : occurrences_(matrix.occurrences.values()), out_of_order_(matrix.variables.size()) {
  const Variables& variables = matrix.variables;
  // Untouched room costs nothing, and growing would hold two copies at once.
  first_.reserve(variables.size() + 1);
  records_.reserve(std::min(4 * size_t{variables.size()}, occurrences_.size()));
  pool_.reserve(occurrences_.size());

  const std::vector<Finder>& all = finders();
  Neighbourhood around(matrix, oracle);
  Collector found(matrix, *this);
  Pulse pulse;
  for (Var var = 0; var < variables.size(); ++var) {
    pulse.beat();
    first_.push_back(size());
    if (variables.universal(var) || enabled.empty()) continue;
    around.move_to(var);
    for (uint8_t index : enabled) {
      found.finder = index;
      found.ambiguity = all.at(index).ambiguity;
      all[index].find(around, found);
    }
    std::sort(records_.begin() + first_.back(), records_.end(),
              [](const Record& a, const Record& b) {
                if (a.size != b.size) return a.size > b.size;
                return a.finder != b.finder ? a.finder < b.finder : a.start < b.start;
              });
  }
  first_.push_back(size());
}

}  // namespace dualcnf
