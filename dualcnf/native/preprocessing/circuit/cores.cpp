// In a shape of n clauses, the variables 1 to n are their selectors.
#include "preprocessing/circuit/cores.hpp"

#include <numeric>

namespace dualcnf {
namespace {

constexpr int64_t kQuestionSteps = 3000, kLiteralSteps = 30;  // of a new question
constexpr uint64_t kCoreConflicts = 100;                      // after which it stays open

}  // namespace

std::vector<uint32_t> Cores::without_pure(const Table<Lit>& clauses) {
  for (Lit lit : clauses.values()) {
    if ((lit | 1) >= scratch_.size()) scratch_.resize((lit | 1) + 1);
    ++scratch_[lit];
  }
  std::vector<uint32_t> rows(clauses.size());
  std::iota(rows.begin(), rows.end(), 0);
  const auto drop = [&](uint32_t row) {
    const Span<Lit> lits = clauses[row];
    steps_ -= lits.size();
    if (std::all_of(lits.begin(), lits.end(), [&](Lit lit) { return scratch_[negated(lit)]; }))
      return false;
    for (Lit lit : lits) --scratch_[lit];
    return true;
  };
  for (size_t before = SIZE_MAX; before != rows.size();) {
    before = rows.size();
    rows.erase(std::remove_if(rows.begin(), rows.end(), drop), rows.end());
  }
  for (Lit lit : clauses.values()) scratch_[lit] = 0;
  return rows;
}

std::vector<uint32_t> Cores::find(const Table<Lit>& clauses) {
  const std::vector<uint32_t> rows = without_pure(clauses);
  if (rows.empty()) return {};
  std::vector<int32_t> shape;
  Ints selectors;
  int32_t last = rows.size();
  for (uint32_t row : rows) {
    for (Lit lit : clauses[row]) {
      if (scratch_[lit] == 0) scratch_[lit] = ++last, scratch_[negated(lit)] = -last;
      shape.push_back(scratch_[lit]);
    }
    selectors.push_back(selectors.size() + 1);
    shape.insert(shape.end(), {-selectors.back(), 0});
  }
  for (Lit lit : clauses.values()) scratch_[lit] = scratch_[negated(lit)] = 0;
  const auto [answer, fresh] = answers_.try_emplace(shape);
  if (fresh) {
    steps_ -= kQuestionSteps + kLiteralSteps * shape.size();
    const std::unique_ptr<Sat> sat = new_sat_();
    sat->add(shape);
    if (sat->solve(selectors, kCoreConflicts) == false) answer->second = sat->core();
  }
  std::vector<uint32_t> core;
  for (int32_t selector : answer->second) core.push_back(rows.at(selector - 1));
  std::sort(core.begin(), core.end());
  return core;
}

}  // namespace dualcnf
