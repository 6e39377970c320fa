// Rows end at unpredictable places, and a mispredicted branch keeps cache misses from overlapping.
// So the loops here run over all literals at once and do not branch on the end of a row.
#include "recovery/matrix.hpp"

#include "core/interrupts.hpp"

namespace dualcnf {
namespace {

// Also notes each clause's last variable in the prefix.
Table<Lit> encode(IntSpan rows, const Variables& variables, Array<Var>& last_variables) {
  assert(terminated(rows));
  const size_t count = count_rows(rows);
  Array<uint32_t> starts(count + 1, 0);
  Array<Lit> lits(rows.size() - count + 1);
  last_variables.resize(count);
  const int32_t filler = variables.size() ? variables.number(0) : 0;  // looked up for a 0
  uint32_t row = 0, size = 0;
  Var last = 0;
  for (size_t i = 0; i < rows.size() && filler != 0; ++i) {
    if (i + 64 < rows.size()) variables.prefetch_find(rows[i + 64]);
    const bool ends = rows[i] == 0;
    const Lit lit = lits[size] = variables.encode(rows[i] + ends * filler);
    last_variables[row] = last = std::max(last, var_of(lit));
    last *= !ends;
    size += !ends;
    starts[row + 1] = size;
    row += ends;
  }
  lits.pop_back();
  return {std::move(starts), std::move(lits)};
}

}  // namespace

Table<ClauseId> index_occurrences(const Table<Lit>& clauses, size_t literals) {
  check_interrupt();
  const uint32_t* ends = clauses.starts().begin() + 1;
  return Table<ClauseId>::by_keys(literals, clauses.values(),
                                  [ends, clause = ClauseId{0}](size_t i) mutable {
                                    clause += ends[clause] == i;
                                    while (ends[clause] == i) ++clause;  // past an empty clause
                                    return clause;
                                  });
}

Matrix::Matrix(IntSpan prefix, IntSpan rows)
    : variables(prefix),
      clauses(encode(rows, variables, first_inner)),
      occurrences(index_occurrences(clauses, 2 * size_t{variables.size()})) {
  std::vector<Var> block_start;
  for (Var var = 0; var < variables.size(); ++var)
    block_start.resize(variables.level(var) + 1, var);
  last_block = variables.last_existential_block();
  // So far, first_inner has each clause's last variable.
  for (Var& var : first_inner) {
    var = var >= last_block ? last_block : block_start[variables.level(var)];
  }
}

}  // namespace dualcnf
