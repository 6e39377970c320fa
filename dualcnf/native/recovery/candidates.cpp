// Runs the finders on each existential variable. On a large formula, a sweep first takes the
// definitions that peeling would take anyway.
#include "recovery/candidates.hpp"

#include "core/pulse.hpp"

namespace dualcnf {

struct Candidates::Collector final : Proposals {
  Collector(const Matrix& formula, const std::vector<uint8_t>& enabled_finders,
            const Oracle& oracle, Candidates& into)
      : matrix(formula), enabled(enabled_finders), around(formula, oracle), all(into) {}

  void run(uint8_t index) {
    finder = index;
    registered.at(index).find(around, *this);
  }

  [[gnu::flatten]] void propose(Lit output, Span<ClauseId> clauses) override {
    const Var var = var_of(output);
    assert(var == var_of(around.positive().lit) && "a finder defines the centre only");
    assert(!clauses.empty() && !matrix.variables.universal(var));
    assert(std::all_of(clauses.begin(), clauses.end(),
                       [&](ClauseId clause) {
                         const Span<Lit> lits = matrix.clauses[clause];
                         return std::any_of(lits.begin(), lits.end(),
                                            [&](Lit lit) { return var_of(lit) == var; });
                       }) &&
           "each clause of a definition has its output");
    const auto usable = [&](ClauseId clause) { return matrix.innermost(var, clause); };
    if (var < matrix.last_block && !std::all_of(clauses.begin(), clauses.end(), usable)) {
      all.out_of_order_[var] = true;
      return;
    }
    const bool borrowed = clauses.begin() == matrix.occurrences[output].begin();
    const size_t start = borrowed ? clauses.begin() - all.occurrences_.begin() : all.pool_.size();
    all.records_.push_back({output, uint32_t(start), uint32_t(clauses.size()), finder,
                            registered[finder].ambiguity, borrowed});
    if (borrowed) return;
    for (ClauseId clause : clauses) all.pool_.push_back(clause);
  }

  const Matrix& matrix;                               // the formula
  const std::vector<uint8_t>& enabled;                // indexes `registered`
  const std::vector<Finder>& registered = finders();  // all, enabled or not
  Neighbourhood around;                               // of the variable at hand
  Candidates& all;                                    // takes the proposals
  uint8_t finder = 0;                                 // the one that is running
};

// Encoders mostly number a gate after its inputs. Then peeling takes the variables from last to
// first, and each has just its own definition open when its turn comes. Doing that here spares the
// finders all other clauses, which lie scattered over memory. A variable is taken only if its gate
// is all that is open on it, so no later one has it as an input and no cycle arises.
// Returns the definitions, last variable first.
Array<Candidates::Record> Candidates::sweep(Collector& found) {
  const Matrix& matrix = found.matrix;
  Array<Record> definitions;
  definitions.reserve(matrix.variables.size());
  std::vector<bool> closed(matrix.clauses.size());
  for (ClauseId clause = 0; clause < closed.size(); ++clause) {
    if (matrix.clauses[clause].size() == 1) closed[clause] = true;
  }
  constexpr size_t kPatience = 1000;  // misses, beyond one for each definition
  size_t misses = 0;
  Pulse pulse;
  for (Var var = matrix.variables.size(); var-- > matrix.last_block;) {
    pulse.beat();
    size_t total = 0;
    for (Lit lit : both_literals(var)) total += matrix.occurrences[lit].size();
    if (matrix.variables.universal(var) || total == 0) continue;
    const size_t open = found.around.move_to(var, closed), pooled = pool_.size();
    // Once the numbering has failed, it cannot be trusted to pick the output of an XOR.
    const Ambiguity allowed = misses ? Ambiguity::kDirected : Ambiguity::kSymmetric;
    for (uint8_t index : found.enabled) {
      // With no clause closed, nothing above uses the variable, and it may well be an input.
      if (open == total || found.registered.at(index).ambiguity > allowed) continue;
      found.run(index);
      swept_[var] = size() > 0 && records_.back().size == open;
      if (swept_[var]) {
        for (ClauseId clause : clauses(size() - 1)) closed[clause] = true;
        definitions.push_back(records_.back());
      }
      records_.clear();
      if (swept_[var]) break;
      pool_.resize(pooled);
    }
    if (!swept_[var] && ++misses > definitions.size() + kPatience) break;
  }
  return definitions;
}

Candidates::Candidates(const Matrix& matrix, const std::vector<uint8_t>& enabled,
                       const Oracle& oracle)
    : occurrences_(matrix.occurrences.values()),
      swept_(matrix.variables.size()),
      out_of_order_(matrix.variables.size()) {
  const Variables& variables = matrix.variables;
  // Untouched room costs nothing, and growing would hold two copies at once.
  first_.reserve(variables.size() + 1);
  records_.reserve(std::min(4 * size_t{variables.size()}, occurrences_.size()));
  pool_.reserve(occurrences_.size());

  Collector found(matrix, enabled, oracle, *this);
  // The sweep leaves the local search less to choose from, so it is for large formulas only.
  constexpr size_t kFitsCache = 1 << 18;  // clauses
  Array<Record> definitions;
  if (matrix.clauses.size() > kFitsCache) definitions = sweep(found);
  Pulse pulse;
  for (Var var = 0; var < variables.size(); ++var) {
    pulse.beat();
    first_.push_back(size());
    if (swept_[var]) {
      assert(var_of(definitions.back().output) == var);
      records_.push_back(definitions.back());
      definitions.pop_back();
    } else if (!variables.universal(var) && !enabled.empty()) {
      found.around.move_to(var);
      for (uint8_t index : enabled) found.run(index);
      std::sort(records_.begin() + first_.back(), records_.end(),
                [](const Record& a, const Record& b) {
                  if (a.size != b.size) return a.size > b.size;
                  return a.finder != b.finder ? a.finder < b.finder : a.start < b.start;
                });
    }
  }
  assert(definitions.empty());
  first_.push_back(size());
}

}  // namespace dualcnf
