// A transposition table of bounded size. It stores whole keys, so a hit is never a collision.
//
// It has two halves. When the younger is full, the older is dropped, and an entry that is found in
// the older moves to the younger. Forgetting costs only time.
#pragma once

#include "engines/minimax/position.hpp"

namespace dualcnf {

class Transpositions {
 public:
  explicit Transpositions(size_t bytes) : most_words_(bytes / 2 / sizeof(uint32_t)) {}

  // kNone if it is not there.
  uint32_t find(const Key& key);
  void store(const Key& key, uint32_t value);
  size_t bytes() const { return sizeof(uint32_t) * (young_.words() + old_.words()); }

 private:
  struct Slot {
    uint32_t hash, start;  // of an entry; 0 where free
  };
  struct Half {
    size_t words() const { return entries.size() + 2 * slots.size(); }
    Slot& slot(const Key& key, uint32_t hash);
    void grow();

    Array<uint32_t> entries = Array<uint32_t>(1);  // each a value, a length and a key
    Array<Slot> slots = Array<Slot>(1024);
    size_t count = 0;
  };

  const size_t most_words_;  // of a half
  Half young_, old_;
};

}  // namespace dualcnf
