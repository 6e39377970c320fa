// The sign with fewer clauses is read. If-then-else and parity are recognised, since as ANDs of ORs
// they would be larger, and would not hash with their equals.
#include "core/definitions.hpp"

#include "core/guard.hpp"
#include "core/interrupts.hpp"

namespace dualcnf {
namespace {

// Whether the clauses are half of those over their variables, all with one parity of negations.
bool is_parity(const Table<Edge>& rests) {
  const size_t width = rests[0].size();
  if (width < 3 || width > 30 || rests.size() != size_t{1} << (width - 1)) return false;
  std::vector<bool> seen(size_t{1} << width);
  for (uint32_t row = 0; row < rests.size(); ++row) {
    const Span<Edge> rest = rests[row];
    uint32_t signs = 0;
    for (size_t i = 0; i < width; ++i) {
      if (rest.size() != width || var_of(rest[i]) != var_of(rests[0][i])) return false;
      if (i > 0 && var_of(rest[i]) == var_of(rest[i - 1])) return false;
      signs |= ((rest[i] ^ rests[0][i]) & 1) << i;
    }
    if (__builtin_parity(signs) || seen[signs]) return false;
    seen[signs] = true;
  }
  return true;
}

}  // namespace

GateReader::GateReader(const DefinedCnf& formula, const Variables& variables, Gates& gates,
                       Array<Edge>& edges)
    : variables_(variables), gates_(gates), edges_(edges) {
  assert(edges.size() == variables.size() && formula.owners.size() == count_rows(formula.clauses));
  const size_t residual = 2 * size_t{variables.size()};
  clauses_ = Table<IntSpan>::grouped(residual + 1, [&](auto put) {
    size_t clause = 0;
    for_each_row(formula.clauses, [&](IntSpan row) {
      const int32_t owner = formula.owners[clause++];
      const bool positive = std::count(row.begin(), row.end(), owner);
      put(owner ? variables.encode(positive ? owner : -owner) : residual, row);
    });
  });
  InterruptPoll poll;
  for (int32_t output : formula.outputs) {
    poll.tick();
    const Lit positive = variables.encode(std::abs(output));
    const size_t count = clauses_[positive].size(), other = clauses_[negated(positive)].size();
    assert(count + other > 0);
    const Lit head = positive ^ (count == 0 || (other != 0 && other < count));
    guard_.clear();
    if (count && other) {
      const auto clause = [&](size_t i) {
        return i < count ? clauses_[positive][i] : clauses_[negated(positive)][i - count];
      };
      find_guard(count + other, clause, guard_);
    }
    const Edge unneeded = conjoin(head, count && other ? Sides::kBoth : Sides::kOne);
    edges[var_of(head)] = unneeded ^ !is_negative(head);
    two_sided.resize(gates.nodes());
    if (count && other) two_sided[var_of(unneeded)] = true;
  }
  guard_.clear();
}

// Where the clauses of `head` hold without it.
Edge GateReader::conjoin(Lit head, Sides sides) {
  rests_.clear();
  for (IntSpan clause : clauses_[head]) {
    rest_.clear();
    for (int32_t literal : clause) {
      const Lit lit = variables_.encode(literal);
      assert(lit == head || edges_[var_of(lit)] != kNone);  // inputs come before their users
      if (lit == head || std::binary_search(guard_.begin(), guard_.end(), literal)) continue;
      rest_.push_back(edges_[var_of(lit)] ^ is_negative(lit));
    }
    std::sort(rest_.begin(), rest_.end());
    rests_.push_row(rest_);
  }
  if (sides == Sides::kOne || !is_parity(rests_))
    return gates_.conjunction(rests_, /*choices=*/sides == Sides::kBoth);
  Edge parity = Gates::kFalse;
  for (Edge edge : rests_[0]) parity = gates_.differ(parity, edge);
  return parity;
}

}  // namespace dualcnf
