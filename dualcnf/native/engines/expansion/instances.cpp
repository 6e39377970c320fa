// An input that no clause has is false.
#include "engines/expansion/instances.hpp"

namespace dualcnf {

// CaDiCaL's local search starts only some 30,000 conflicts into a slice.
constexpr uint64_t kPlainGrowth = 32;

void Instances::add(Span<uint8_t> opponent) {
  size_t next = 0;
  const Edge goal = expansion_.add(
      gates_, [&](uint32_t) { return opponent[next++]; }, [&] { return gates_.add_variable(); });
  assert(next == opponent.size());
  is_plain_sat_ = opponent.empty();
  answers_.push_row(expansion_.latest());
  sat_->add(clausifier_.assert_true(gates_, goal));
}

std::pair<std::optional<bool>, uint64_t> Instances::solve() {
  uint64_t steps = 0;
  const std::optional<bool> found =
      solve_briefly(*sat_, {}, wires(), steps, is_plain_sat_ ? kPlainGrowth : kGrowth);
  return {found, steps + (found == true) * 5 * uint64_t{gates_.nodes()}};  // to fetch the model
}

std::vector<uint8_t> Instances::moves(uint32_t copy) const {
  std::vector<uint8_t> values;
  for (const Expansion::Answer* answer : answers_[copy]) {
    for (Edge input : *answer)
      values.push_back(clausifier_.literal(input) != 0 && sat_->holds(clausifier_.literal(input)));
  }
  return values;
}

}  // namespace dualcnf
