// Clauses join the innermost existentials into components. Universals that reach no component in
// common are expanded in the same pass.
#include "preprocess/expand.hpp"

#include <numeric>
#include <stdexcept>

#include "core/variables.hpp"

namespace dualcnf::preprocess {
namespace {

class Expander {
 public:
  Expander(IntSpan prefix, IntSpan clauses)
      : prefix_(prefix),
        clauses_(clauses),
        variables_(prefix),
        inner_(variables_.last_existential_block()),
        parents_(prefix.size()),
        pivots_(prefix.size(), kNone),
        expanded_(prefix.size()) {
    std::iota(parents_.begin(), parents_.end(), 0);
    for_each_row(clauses, [&](IntSpan row) {
      const Var first = component(row);
      for (int32_t literal : row) {
        if (variables_.find(literal) >= inner_) parents_[root(variables_.find(literal))] = first;
      }
    });
  }

  // Gives some components a universal to be copied for.
  void choose() {
    std::vector<int64_t> sizes(prefix_.size()), costs(prefix_.size());
    std::vector<std::vector<Var>> reached(inner_);
    for_each_row(clauses_, [&](IntSpan row) {
      const Var part = component(row);
      if (part == kNone) return;
      sizes[part] += row.size();
      for (int32_t literal : row) {
        const Var var = variables_.find(literal);
        if (variables_.level(var) + 1 != variables_.level(inner_)) continue;
        reached[var].push_back(part);
        costs[var] -= row.size();  // such a clause is in one half only
      }
    });
    std::vector<std::pair<int64_t, Var>> order;
    for (Var var = 0; var < inner_; ++var) {
      std::vector<Var>& parts = reached[var];
      std::sort(parts.begin(), parts.end());
      parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
      for (Var part : parts) costs[var] += sizes[part];
      if (!parts.empty()) order.emplace_back(costs[var], var);
    }
    std::sort(order.begin(), order.end());
    const auto unclaimed = [&](Var part) { return pivots_[part] == kNone; };
    for (const auto& [_, var] : order) {
      if (!std::all_of(reached[var].begin(), reached[var].end(), unclaimed)) continue;
      assert(variables_.universal(var));
      for (Var part : reached[var]) pivots_[part] = var;
      expanded_[var] = true;
    }
  }

  Expanded write() {
    Expanded out;
    Ints copies(prefix_.size());
    int32_t last = largest_variable(prefix_);
    for (Var var = 0; var < prefix_.size(); ++var) {
      if (!expanded_[var]) out.prefix.push_back(prefix_[var]);
      if (var < inner_ || pivots_[root(var)] == kNone) continue;
      if (last == kMaxVariable) throw std::overflow_error("copies would pass the limit on numbers");
      out.prefix.push_back(copies[var] = ++last);
    }
    for_each_row(clauses_, [&](IntSpan row) {
      const Var part = component(row), pivot = part == kNone ? kNone : pivots_[part];
      const int32_t u = pivot == kNone ? 0 : variables_.number(pivot);
      for (int32_t played : {-u, u}) {
        if (std::count(row.begin(), row.end(), played)) continue;
        for (int32_t x : row) {
          const int32_t copy = played > 0 ? copies[variables_.find(x)] : 0;
          if (x != -played) out.clauses.push_back(copy == 0 ? x : x < 0 ? -copy : copy);
        }
        out.clauses.push_back(0);
        if (u == 0) break;  // an unexpanded clause is written once
      }
    });
    return out;
  }

 private:
  Var root(Var var) {
    while (parents_[var] != var) var = parents_[var] = parents_[parents_[var]];
    return var;
  }
  // That of the clause's innermost existentials, or kNone if it has none.
  Var component(IntSpan row) {
    for (int32_t literal : row) {
      if (variables_.find(literal) >= inner_) return root(variables_.find(literal));
    }
    return kNone;
  }

  IntSpan prefix_, clauses_;    // the input
  const Variables variables_;   // of that prefix
  const Var inner_;             // the first variable of the innermost block
  std::vector<Var> parents_;    // union-find over the innermost block
  std::vector<Var> pivots_;     // by component: the universal that it is copied for, or kNone
  std::vector<bool> expanded_;  // by variable: whether it is such a universal
};

}  // namespace

Expanded expand(IntSpan prefix, IntSpan clauses) {
  Expander expander(prefix, clauses);
  expander.choose();
  return expander.write();
}

}  // namespace dualcnf::preprocess
