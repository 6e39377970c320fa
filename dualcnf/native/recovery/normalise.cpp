#include "recovery/normalise.hpp"

#include "core/pulse.hpp"
#include "core/random.hpp"
#include "core/variables.hpp"

namespace dualcnf {
namespace {

// Appends the clause without repeats; returns false for a tautology.
bool append_distinct(IntSpan clause, Ints& out, const Variables& variables, Array<int8_t>& signs) {
  constexpr size_t kShort = 6;  // below this, comparing all pairs beats touching the marks
  if (clause.size() < kShort) {
    bool distinct = true;
    for (size_t i = 1; i < clause.size(); ++i) {
      for (size_t j = 0; j < i; ++j) distinct &= std::abs(clause[i]) != std::abs(clause[j]);
    }
    if (distinct) {
      for (int32_t literal : clause) out.push_back(literal);
      return true;
    }
  }
  bool tautology = false;
  for (int32_t literal : clause) {
    int8_t& seen = signs[var_of(variables.encode(literal))];
    const int8_t sign = literal < 0 ? -1 : 1;
    if (seen == 0) out.push_back(literal);
    tautology |= seen == -sign;
    seen = sign;
  }
  for (int32_t literal : clause) signs[variables.find(literal)] = 0;
  return !tautology;
}

void reduce_universals(Ints& out, size_t start, const Variables& variables, Var last_universal) {
  // Variables are numbered in prefix order, so universals from `bound` on trail.
  Var bound = 0;
  for (size_t i = start; i < out.size(); ++i) {
    const Var var = var_of(variables.encode(out[i]));
    if (var > last_universal) return;
    if (!variables.universal(var)) bound = std::max(bound, var + 1);
  }
  const auto trails = [&](int32_t literal) { return variables.find(literal) >= bound; };
  out.erase(std::remove_if(out.begin() + start, out.end(), trails), out.end());
}

struct Slot {
  uint32_t hash;
  uint32_t start;  // of the clause that is kept, plus 1; 0 if the slot is free
};

bool same_set(IntSpan clause, const int32_t* other) {
  std::vector<int32_t> left(clause.begin(), clause.end()), right;
  for (; *other != 0; ++other) right.push_back(*other);
  std::sort(left.begin(), left.end());
  std::sort(right.begin(), right.end());
  return left == right;
}

// Compacts the rows in place; `hashes` has one order-blind hash for each.
void drop_repeats(Ints& rows, const Array<uint32_t>& hashes) {
  constexpr size_t kAhead = 16;
  Array<Slot> slots(hashes.size() * 3 / 2 + 1);
  const auto home = [&](uint32_t hash) { return hash * uint64_t{slots.size()} >> 32; };
  size_t index = 0, kept = 0;
  Pulse pulse;
  for_each_row(rows, [&](IntSpan clause) {
    pulse.beat();
    if (index + kAhead < hashes.size()) prefetch(&slots[home(hashes[index + kAhead])]);
    const uint32_t hash = hashes[index++];
    size_t at = home(hash);
    for (; slots[at].start != 0; at = at + 1 == slots.size() ? 0 : at + 1) {
      if (slots[at].hash == hash && same_set(clause, &rows[slots[at].start - 1])) return;
    }
    slots[at] = {hash, uint32_t(kept + 1)};
    if (&rows[kept] != clause.begin()) std::copy(clause.begin(), clause.end() + 1, &rows[kept]);
    kept += clause.size() + 1;
  });
  rows.resize(kept);
}

}  // namespace

Ints normalise(IntSpan prefix, IntSpan clauses) {
  const Variables variables(prefix);
  Var last_universal = 0;
  for (Var var = 0; var < variables.size(); ++var) {
    if (variables.universal(var)) last_universal = var;
  }
  Array<int8_t> signs(variables.size(), 0);
  Array<uint32_t> hashes;
  hashes.reserve(count_rows(clauses));
  Ints out;
  out.reserve(clauses.size());
  Pulse pulse;
  for_each_row(clauses, [&](IntSpan clause) {
    pulse.beat();
    const size_t start = out.size();
    if (!append_distinct(clause, out, variables, signs)) return out.resize(start);
    reduce_universals(out, start, variables, last_universal);
    uint64_t hash = 0;
    for (size_t i = start; i < out.size(); ++i) hash += mix(out[i]);
    hashes.push_back(hash >> 32);
    out.push_back(0);
  });
  drop_repeats(out, hashes);
  return out;
}

}  // namespace dualcnf
