// A context numbers a sequence of the opponent's moves. Copies share an own block if they reach it
// in the same context.
#include "engines/expansion/instances.hpp"

#include "core/interrupts.hpp"

namespace dualcnf {

Instances::Instances(const Circuit& circuit, bool universal)
    : circuit_(circuit), universal_(universal), images_(circuit.gates.nodes()) {
  const Array<uint32_t> used = fanouts(circuit);
  for (uint32_t node = circuit.gates.inputs() + 1; node < circuit.gates.nodes(); ++node) {
    if (used[node]) cone_.push_back(node);
  }
  for (uint32_t i = 0; i < circuit.prefix.size(); ++i) {
    if (i == 0 || (circuit.prefix[i] < 0) != (circuit.prefix[i - 1] < 0))
      blocks_.emplace_back(i, 0);
    ++blocks_.back().second;
  }
}

Ints Instances::add(Span<uint8_t> opponent) {
  uint64_t context = 0;
  size_t next = 0;
  for (const auto& [first, count] : blocks_) {
    if ((circuit_.prefix[first] < 0) != universal_) {
      for (uint32_t i = 0; i < count; ++i) images_[first + i + 1] = opponent[next++];
      // One step down the tree for each 32 values. Nothing depends on the innermost block.
      for (uint32_t i = 0; i < count && first + count < circuit_.prefix.size(); i += 32) {
        uint64_t key = context << 32;
        for (uint32_t j = i; j < std::min(count, i + 32); ++j)
          key |= images_[first + j + 1] << j % 32;
        context = contexts_.emplace(key, contexts_.size() + 1).first->second;
      }
      continue;
    }
    const auto [found, fresh] = first_copies_.emplace(context, make_lit(gates_.nodes()));
    for (uint32_t i = 0; i < count; ++i) {
      images_[first + i + 1] = fresh ? gates_.add_variable() : found->second + 2 * i;
    }
    assert(gates_.kind(var_of(found->second) + count - 1) == kNoGate);  // a run of variables
    copies_.push(found->second);
  }
  assert(next == opponent.size());
  copies_.end_row();

  std::vector<Edge> operands;
  InterruptPoll poll;
  for (uint32_t node : cone_) {
    poll.tick();
    operands.clear();
    for (Edge edge : circuit_.gates.operands(node))
      operands.push_back(images_[var_of(edge)] ^ is_negative(edge));
    images_[node] = gates_.make(circuit_.gates.kind(node), operands);
  }
  const Edge output = images_[var_of(circuit_.output)] ^ is_negative(circuit_.output);
  return clausifier_.assert_true(gates_, output ^ universal_);
}

std::vector<uint8_t> Instances::moves(uint32_t copy,
                                      const std::function<bool(uint32_t)>& holds) const {
  assert(copy < copies_.size());
  std::vector<uint8_t> values;
  size_t own = 0;
  for (const auto& [first, count] : blocks_) {
    if ((circuit_.prefix[first] < 0) != universal_) continue;
    const uint32_t base = var_of(copies_[copy][own++]);
    for (uint32_t i = 0; i < count; ++i) {
      const uint32_t number = clausifier_.literal(make_lit(base + i));
      values.push_back(number != 0 && holds(number));
    }
  }
  return values;
}

}  // namespace dualcnf
