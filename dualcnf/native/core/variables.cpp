// Small numbers index a table and the others are searched for, so one huge number in a small file
// costs nothing. Free variables are outermost existentials, as QDIMACS has it.
#include "core/variables.hpp"

#include <stdexcept>
#include <string>

namespace dualcnf {
namespace {

// Numbers below this may index a table without its size leaving the order of `count`.
size_t table_size(int32_t largest, size_t count) {
  return std::min<size_t>(largest, 8 * count + 1024) + 1;
}

}  // namespace

Variables::Variables(IntSpan prefix) : prefix_(prefix), levels_(prefix.size()) {
  while (in_order_ < size() && Var(number(in_order_)) == in_order_ + 1) ++in_order_;
  if (in_order_ < size()) {
    in_order_ = 0;
    table_.resize(table_size(largest_variable(prefix), size()), kNone);
  }
  Level current = 0;
  for (Var var = 0; var < size(); ++var) {
    current += universal(var) != is_universal(current);
    assert(prefix[var] != 0);
    levels_[var] = current;
    if (var < in_order_) continue;
    const uint32_t name = number(var);
    if (name >= table_.size()) {
      sparse_.emplace_back(name, var);
    } else if (table_[name] == kNone) {
      table_[name] = var;
    } else {
      first_repeat_ = std::min(first_repeat_, var);
    }
  }
  std::sort(sparse_.begin(), sparse_.end());
  for (size_t i = 1; i < sparse_.size(); ++i) {
    if (sparse_[i].first == sparse_[i - 1].first) {
      first_repeat_ = std::min(first_repeat_, sparse_[i].second);
    }
  }
}

Var Variables::last_existential_block() const {
  Var var = size();
  while (var > 0 && universal(var - 1)) --var;
  while (var > 0 && !universal(var - 1)) --var;
  return var;
}

Var Variables::search(uint32_t name) const {
  const auto found = std::lower_bound(sparse_.begin(), sparse_.end(), std::pair(name, Var{0}));
  return found != sparse_.end() && found->first == name ? found->second : kNone;
}

void Variables::refuse(int32_t literal) {
  throw std::invalid_argument("the prefix lacks variable " + std::to_string(std::abs(literal)));
}

std::vector<Lit> Variables::encode(IntSpan literals) const {
  std::vector<Lit> lits(literals.size());
  for (size_t i = 0; i < lits.size(); ++i) lits[i] = encode(literals[i]);
  return lits;
}

bool sort_clause(std::vector<Lit>& clause) {
  std::sort(clause.begin(), clause.end());
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  const auto clash = [](Lit a, Lit b) { return a == negated(b); };
  return std::adjacent_find(clause.begin(), clause.end(), clash) == clause.end();
}

Ints bind_free_variables(IntSpan prefix, IntSpan clauses) {
  const Variables bound(prefix);
  const int32_t largest = largest_variable(clauses);
  int32_t gapless = 0;  // the prefix binds every number up to this
  while (gapless < largest && bound.find(gapless + 1) != kNone) ++gapless;
  if (gapless == largest) return Ints(prefix.begin(), prefix.end());
  std::vector<bool> seen(table_size(largest, clauses.size()));
  seen[0] = true;
  Ints closed;
  for (int32_t literal : clauses) {
    const uint32_t number = std::abs(literal);
    if (number < seen.size()) {
      if (seen[number]) continue;
      seen[number] = true;
    }
    if (bound.find(literal) == kNone) closed.push_back(number);
  }
  std::sort(closed.begin(), closed.end());
  closed.erase(std::unique(closed.begin(), closed.end()), closed.end());
  closed.insert(closed.end(), prefix.begin(), prefix.end());
  return closed;
}

}  // namespace dualcnf
