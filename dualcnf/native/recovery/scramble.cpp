// A shuffle of each block's places, and a few rounds that move repeated variables on.
#include "recovery/scramble.hpp"

#include "core/interrupts.hpp"
#include "core/random.hpp"
#include "core/table.hpp"
#include "core/variables.hpp"

namespace dualcnf {

Ints scramble(IntSpan prefix, IntSpan clauses, uint64_t seed) {
  constexpr int kRounds = 20;
  const Variables variables(prefix);
  const auto level = [&](int32_t literal) { return variables.level(variables.find(literal)); };
  const auto places =
      Table<uint32_t>::grouped(prefix.empty() ? 0 : level(prefix.end()[-1]) + 1, [&](auto put) {
        for (uint32_t at = 0; at < clauses.size(); ++at) {
          if (clauses[at] != 0) put(level(clauses[at]), at);
        }
      });
  Ints out(clauses.begin(), clauses.end());
  Random random(seed);
  for (uint32_t block = 0; block < places.size(); ++block) {
    const Span<uint32_t> own = places[block];
    for (size_t i = 1; i < own.size(); ++i) std::swap(out[own[i]], out[own[random.below(i + 1)]]);
  }
  Array<uint64_t> last_seen(variables.size());  // in which clause, counted over all rounds
  uint64_t clause = 1;
  bool repeats = true;
  for (int round = 0; round < kRounds && std::exchange(repeats, false); ++round) {
    check_interrupt();
    for (int32_t& literal : out) {
      clause += literal == 0;
      if (literal == 0 || std::exchange(last_seen[variables.find(literal)], clause) != clause)
        continue;
      const Span<uint32_t> own = places[level(literal)];
      std::swap(literal, out[own[random.below(own.size())]]);
      repeats = true;
    }
  }
  return out;
}

}  // namespace dualcnf
