// Open addressing, with each slot's hash beside it, so that a miss seldom reads an entry.
#include "engines/minimax/transpositions.hpp"

#include "core/random.hpp"

namespace dualcnf {
namespace {

uint32_t hash_of(const Key& key) {
  uint64_t hash = 0;
  for (uint32_t word : key) hash = (hash << 5 | hash >> 59) * 0x9e3779b97f4a7c15 + word;
  return mix(hash);
}

}  // namespace

Transpositions::Slot& Transpositions::Half::slot(const Key& key, uint32_t hash) {
  for (size_t at = hash;; ++at) {
    Slot& found = slots[at & (slots.size() - 1)];
    if (found.start == 0) return found;
    if (found.hash == hash && entries[found.start + 1] == key.size() &&
        std::equal(key.begin(), key.end(), &entries[found.start + 2]))
      return found;
  }
}

void Transpositions::Half::grow() {
  const Array<Slot> all = std::exchange(slots, Array<Slot>(2 * slots.size()));
  for (const Slot& each : all) {
    size_t at = each.hash;
    while (each.start && slots[at & (slots.size() - 1)].start) ++at;
    if (each.start) slots[at & (slots.size() - 1)] = each;
  }
}

uint32_t Transpositions::find(const Key& key) {
  const uint32_t hash = hash_of(key);
  if (const uint32_t start = young_.slot(key, hash).start) return young_.entries[start];
  const uint32_t start = old_.slot(key, hash).start;
  if (start == 0) return kNone;
  const uint32_t value = old_.entries[start];
  store(key, value);
  return value;
}

void Transpositions::store(const Key& key, uint32_t value) {
  assert(value != kNone);
  if (young_.words() + key.size() > most_words_) old_ = std::exchange(young_, Half());
  if (2 * ++young_.count > young_.slots.size()) young_.grow();
  const uint32_t hash = hash_of(key);
  Array<uint32_t>& entries = young_.entries;
  young_.slot(key, hash) = {hash, uint32_t(entries.size())};
  entries.insert(entries.end(), {value, uint32_t(key.size())});
  entries.insert(entries.end(), key.begin(), key.end());
}

}  // namespace dualcnf
