// Runs the finders on each existential variable. On a large formula, a sweep first takes the
// definitions that peeling would take anyway. Guards and truth tables cost more than patterns, so
// they are tried only around clauses that no pattern has.
#include "recovery/candidates.hpp"

#include "core/interrupts.hpp"

namespace dualcnf {

struct Candidates::Collector final : Proposals {
  Collector(const Matrix& formula, const Settings& settings, Candidates& into)
      : matrix(formula),
        matched(formula.clauses.size()),
        around(formula, matched, settings.new_sat),
        all(into) {
    for (uint8_t index : settings.finders)
      (registered.at(index).semantic ? semantic : patterns).push_back(index);
  }

  void run(uint8_t index) {
    finder = index;
    registered.at(index).find(around, *this);
  }

  void propose(Lit output, Span<ClauseId> clauses) override {
    record(output, clauses, around.guarded());
  }
  void propose_guarded(Lit output, Span<ClauseId> clauses) override {
    if (under_guards) record(output, clauses, true);
  }

  [[gnu::flatten]] void record(Lit output, Span<ClauseId> clauses, bool guarded) {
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
    const Finder& source = registered[finder];
    if (source.ambiguity != Ambiguity::kOneSided && !source.semantic) {
      for (ClauseId clause : clauses) matched[clause] = true;
    }
    const auto usable = [&](ClauseId clause) { return matrix.innermost(var, clause); };
    if (var < matrix.last_block && !std::all_of(clauses.begin(), clauses.end(), usable)) {
      all.out_of_order_[var] = true;
      return;
    }
    const bool borrowed = clauses.begin() == matrix.occurrences[output].begin();
    const size_t start = borrowed ? clauses.begin() - all.occurrences_.begin() : all.pool_.size();
    all.records_.push_back({output, uint32_t(start), uint32_t(clauses.size()), finder,
                            source.ambiguity, borrowed, guarded});
    if (borrowed) return;
    for (ClauseId clause : clauses) all.pool_.push_back(clause);
  }

  const Matrix& matrix;                               // the formula
  std::vector<uint8_t> patterns, semantic;            // the enabled finders
  std::vector<bool> matched;                          // by clause: some gate's pattern has it
  bool under_guards = false;                          // whether gates may have guards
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
  InterruptPoll poll;
  for (Var var = matrix.variables.size(); var-- > matrix.last_block;) {
    poll.tick();
    size_t total = 0;
    for (Lit lit : both_literals(var)) total += matrix.occurrences[lit].size();
    if (matrix.variables.universal(var) || total == 0) continue;
    const size_t open = found.around.move_to(var, closed), pooled = pool_.size();
    // Once the numbering has failed, it cannot be trusted to pick the output of an XOR.
    // Nor can it at the start, if nothing above uses the variable: that may well be an input.
    const bool is_trusted = !misses && (open < total || !definitions.empty());
    const Ambiguity allowed = is_trusted ? Ambiguity::kSymmetric : Ambiguity::kDirected;
    for (uint8_t index : found.patterns) {
      if (found.registered.at(index).ambiguity > allowed) continue;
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

// The largest first.
void Candidates::sort_last(CandidateId from) {
  std::sort(records_.begin() + from, records_.end(), [](const Record& a, const Record& b) {
    if (a.size != b.size) return a.size > b.size;
    return a.finder != b.finder ? a.finder < b.finder : a.start < b.start;
  });
}

void Candidates::match_patterns(Collector& found) {
  const Variables& variables = found.matrix.variables;
  // The sweep leaves the local search less to choose from, so it is for large formulas only.
  constexpr size_t kFitsCache = 1 << 18;  // clauses
  Array<Record> definitions;
  if (found.matrix.clauses.size() > kFitsCache) definitions = sweep(found);
  InterruptPoll poll;
  for (Var var = 0; var < variables.size(); ++var) {
    poll.tick();
    first_.push_back(size());
    if (swept_[var]) {
      assert(var_of(definitions.back().output) == var);
      records_.push_back(definitions.back());
      definitions.pop_back();
    } else if (!variables.universal(var) && !found.patterns.empty()) {
      found.around.move_to(var);
      for (uint8_t index : found.patterns) found.run(index);
      sort_last(first_.back());
    }
  }
  assert(definitions.empty());
  first_.push_back(size());
}

void Candidates::look_closer(Collector& found, bool under_guards) {
  const Matrix& matrix = found.matrix;
  std::vector<bool> near(matrix.variables.size());
  for (ClauseId clause = 0; clause < matrix.clauses.size(); ++clause) {
    if (found.matched[clause] || matrix.clauses[clause].size() < 2) continue;
    for (Lit lit : matrix.clauses[clause]) {
      if (matrix.innermost(var_of(lit), clause)) near[var_of(lit)] = true;
    }
  }
  std::vector<Var> centres;
  for (Var var = 0; var < near.size(); ++var) {
    if (near[var] && !swept_[var] && !matrix.variables.universal(var)) centres.push_back(var);
  }
  const CandidateId known = size();
  found.under_guards = under_guards;
  InterruptPoll poll;
  for (Var var : under_guards ? Span<Var>(centres) : Span<Var>()) {
    poll.tick();
    if (!found.around.move_under_guard(var)) continue;
    for (uint8_t index : found.patterns) {
      const Ambiguity ambiguity = found.registered[index].ambiguity;
      if (ambiguity != Ambiguity::kOneSided && ambiguity != Ambiguity::kConstant) found.run(index);
    }
  }
  for (Var var : found.semantic.empty() ? Span<Var>() : Span<Var>(centres)) {
    if (var % 256 == 0) check_interrupt();
    if (!found.around.move_to_clashing(var) || (found.around.guarded() && !under_guards)) continue;
    for (uint8_t index : found.semantic) found.run(index);
  }
  if (size() == known) return;

  const auto by_variable = Table<Record>::grouped(near.size(), [&](auto put) {
    for (const Record& record : records_) put(var_of(record.output), record);
  });
  records_.clear();
  for (Var var = 0; var < near.size(); ++var) {
    first_[var] = size();
    records_.insert(records_.end(), by_variable[var].begin(), by_variable[var].end());
    sort_last(first_[var]);
  }
  first_.back() = size();
}

Candidates::Candidates(const Matrix& matrix, const Settings& settings)
    : occurrences_(matrix.occurrences.values()),
      swept_(matrix.variables.size()),
      out_of_order_(matrix.variables.size()) {
  const Variables& variables = matrix.variables;
  // Untouched room costs nothing, and growing would hold two copies at once.
  first_.reserve(variables.size() + 1);
  records_.reserve(std::min(4 * size_t{variables.size()}, occurrences_.size()));
  pool_.reserve(occurrences_.size());
  Collector found(matrix, settings, *this);
  match_patterns(found);
  if (settings.guards || !found.semantic.empty()) look_closer(found, settings.guards);
}

}  // namespace dualcnf
