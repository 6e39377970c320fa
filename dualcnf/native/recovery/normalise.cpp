// Two passes: the first reduces and hashes each clause, the second drops the repeats. Clauses with
// equal hashes are compared in full, so a collision loses none.
#include "recovery/normalise.hpp"

#include <utility>

#include "core/interrupts.hpp"
#include "core/random.hpp"
#include "core/variables.hpp"

namespace dualcnf {
namespace {

// Drops repeated literals and trailing universals from the clause that `out` has from `start` on.
// Returns false for a tautology. `signs` is zero for every variable, before and after.
bool reduce(Ints& out, size_t start, const Variables& variables, Array<int8_t>& signs) {
  bool tautology = false;
  Var bound = 0;  // variables are numbered in prefix order, so universals from here on trail
  const auto end = std::remove_if(out.begin() + start, out.end(), [&](int32_t literal) {
    const Var var = var_of(variables.encode(literal));
    const int8_t sign = literal < 0 ? -1 : 1, seen = std::exchange(signs[var], sign);
    if (!variables.universal(var)) bound = std::max(bound, var + 1);
    tautology |= seen == -sign;
    return seen != 0;
  });
  for (auto at = out.begin() + start; at != end; ++at) signs[variables.find(*at)] = 0;
  const auto trails = [&](int32_t literal) { return variables.find(literal) >= bound; };
  out.erase(std::remove_if(out.begin() + start, end, trails), out.end());
  return !tautology;
}

// Of a hash table with linear probing.
struct Slot {
  uint32_t hash;   // of the clause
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
  assert(hashes.size() == count_rows(rows));
  size_t index = 0, kept = 0;
  InterruptPoll poll;
  for_each_row(rows, [&](IntSpan clause) {
    poll.tick();
    if (index + kAhead < hashes.size()) prefetch(&slots[home(hashes[index + kAhead])]);
    const uint32_t hash = hashes[index++];
    size_t at = home(hash);
    for (; slots[at].start != 0; at = at + 1 == slots.size() ? 0 : at + 1) {
      if (slots[at].hash == hash && same_set(clause, &rows[slots[at].start - 1])) return;
    }
    assert(&rows[kept] <= clause.begin() && "compaction overwrites no unread clause");
    slots[at] = {hash, uint32_t(kept + 1)};
    if (&rows[kept] != clause.begin()) std::copy(clause.begin(), clause.end() + 1, &rows[kept]);
    kept += clause.size() + 1;
  });
  rows.resize(kept);
}

}  // namespace

[[gnu::flatten]] Ints normalise(IntSpan prefix, IntSpan clauses) {
  assert(terminated(clauses));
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
  InterruptPoll poll;
  const auto inner = [&](int32_t x) { return var_of(variables.encode(x)) > last_universal; };
  for (const int32_t* at = clauses.begin(); at != clauses.end(); ++at) {
    poll.tick();
    const size_t start = out.size();
    for (int ahead = 48; ahead < 52 && ahead < clauses.end() - at; ++ahead)
      variables.prefetch_find(at[ahead]);
    // Most clauses show at a glance that they are fine: they have a variable inside all universals,
    // and no two that are equal modulo 64.
    uint64_t residues = 0, clashes = 0, hash = 0;
    for (; *at != 0; ++at) {
      const uint64_t residue = uint64_t{1} << std::abs(*at) % 64;
      clashes |= residues & residue;
      residues |= residue;
      hash += mix(*at);
      out.push_back(*at);
    }
    if (clashes || std::find_if(out.begin() + start, out.end(), inner) == out.end()) {
      if (!reduce(out, start, variables, signs)) {
        out.resize(start);
        continue;
      }
      hash = 0;
      for (size_t i = start; i < out.size(); ++i) hash += mix(out[i]);
    }
    hashes.push_back(hash >> 32);
    out.push_back(0);
  }
  drop_repeats(out, hashes);
  return out;
}

Ints unreduced(IntSpan prefix, IntSpan clauses) {
  const Variables variables(prefix);
  Ints out;
  std::vector<Lit> lits;
  for_each_row(clauses, [&](IntSpan clause) {
    lits.clear();
    for (int32_t literal : clause) lits.push_back(variables.encode(literal));
    if (lits.empty() || !variables.universal(var_of(*std::max_element(lits.begin(), lits.end()))))
      return;
    if (!sort_clause(lits)) return;
    for (Lit lit : lits) out.push_back(variables.decode(lit));
    out.push_back(0);
  });
  return out;
}

}  // namespace dualcnf
