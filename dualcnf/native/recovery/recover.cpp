// The steps of recovery, in order. Each keeps the selection sound, so a budget that runs out costs
// structure and nothing else.
#include "recovery/recover.hpp"

#include "recovery/selection.hpp"

namespace dualcnf {
namespace {

GivenUp explain(const Matrix& matrix, const Candidates& candidates, const Selection& selection) {
  const auto residual = [&](ClauseId clause) { return selection.owner[clause] == kNone; };
  GivenUp given_up;
  for (Var var = 0; var < matrix.variables.size(); ++var) {
    if (selection.chosen[var] != kNone) continue;
    bool clash_free = false;
    for (CandidateId id = candidates.first(var); id < candidates.first(var + 1); ++id) {
      const Span<ClauseId> clauses = candidates.clauses(id);
      clash_free |= std::all_of(clauses.begin(), clauses.end(), residual);
    }
    if (clash_free) {
      given_up.cycle.push_back(matrix.variables.number(var));
    } else if (candidates.first(var) != candidates.first(var + 1)) {
      given_up.shared_clause.push_back(matrix.variables.number(var));
    } else if (candidates.out_of_order(var)) {
      given_up.prefix_order.push_back(matrix.variables.number(var));
    }
  }
  return given_up;
}

struct Defined {
  int32_t output;  // as a DIMACS literal
  Level level;     // of the output
  uint8_t finder;  // indexes finders()
};

// The definitions by block, and by rank within a block. An input is in an outer block or has a
// lower rank, so it comes first.
Table<Defined> reference_ordering(const Variables& variables, const Candidates& candidates,
                                  const Selection& selection) {
  uint32_t highest = 0;
  for (uint32_t rank : selection.rank) highest = std::max(highest, rank);
  const auto by_rank = Table<Defined>::grouped(size_t{highest} + 1, [&](auto put) {
    for (Var var = 0; var < variables.size(); ++var) {
      const CandidateId id = selection.chosen[var];
      if (id == kNone) continue;
      const int32_t output = variables.decode(candidates.output(id));
      put(selection.rank[var], {output, variables.level(var), candidates.finder(id)});
    }
  });
  const size_t blocks = variables.size() ? variables.level(variables.size() - 1) + 1 : 0;
  return Table<Defined>::grouped(blocks, [&](auto put) {
    for (const Defined& defined : by_rank.values()) put(defined.level, defined);
  });
}

}  // namespace

Structure::Structure()
    : variables_by_finder(dualcnf::finders().size()),
      clauses_by_finder(dualcnf::finders().size()) {}

Structure recover(IntSpan prefix, IntSpan clauses, const Settings& settings) {
  Matrix matrix(prefix, clauses);
  const Candidates candidates(matrix, settings);
  const Selection selection = select(matrix, candidates, settings);
  assert(selection.sound(matrix, candidates));

  Structure structure;
  structure.given_up = explain(matrix, candidates, selection);
  structure.full_adders = count_adders(matrix, candidates, selection);
  matrix.clauses = {};  // makes room for the result
  for (CandidateId id : selection.chosen) {
    if (id == kNone) continue;
    ++structure.variables_by_finder[candidates.finder(id)];
    structure.clauses_by_finder[candidates.finder(id)] += candidates.weight(id);
    if (!candidates.guarded(id)) continue;
    structure.guarded.push_back(matrix.variables.number(candidates.variable(id)));
    structure.guarded_clauses += candidates.weight(id);
  }
  const Table<Defined> ordering = reference_ordering(matrix.variables, candidates, selection);
  const std::vector<Finder>& all = finders();
  for (Ints* column : {&structure.outputs, &structure.finders, &structure.one_sided}) {
    column->reserve(ordering.values().size());
  }
  for (const Defined& defined : ordering.values()) {
    structure.outputs.push_back(defined.output);
    structure.finders.push_back(defined.finder);
    structure.one_sided.push_back(all[defined.finder].ambiguity == Ambiguity::kOneSided);
  }
  structure.owners.reserve(selection.owner.size());
  for (Var owner : selection.owner) {
    structure.owners.push_back(owner == kNone ? 0 : matrix.variables.number(owner));
  }
  return structure;
}

}  // namespace dualcnf
