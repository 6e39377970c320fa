// The first nine inputs vary within a batch, and the others from batch to batch.
#include "engines/expansion/simulate.hpp"

#include "core/random.hpp"
#include "engines/cone.hpp"

namespace dualcnf {
namespace {

constexpr uint32_t kInBatch = 9, kWords = (1 << kInBatch) / 64;

struct Batch {
  uint64_t words[kWords];
};

uint64_t mask(bool all) { return -uint64_t{all}; }

Circuit with_constants(const Circuit& circuit, Span<uint8_t> outer) {
  const uint32_t inputs = circuit.prefix.size(), fixed = outer.size();
  Cone cone(circuit);
  for (uint32_t i = 0; i < inputs; ++i) cone[i] = i < fixed ? outer[i] : Gates::input(i - fixed);
  Circuit inner{Ints(inputs - fixed), Gates(inputs - fixed), kNone, {}};
  inner.output = cone.copy(inner.gates);
  return inner;
}

void simulate_gate(const Gates& gates, uint32_t gate, Array<Batch>& values) {
  const Span<Edge> in = gates.operands(gate);
  const auto word = [&](Edge edge, uint32_t w) {
    return values[var_of(edge)].words[w] ^ mask(is_negative(edge));
  };
  Batch out;
  if (gates.kind(gate) == kAndGate) {
    for (uint32_t w = 0; w < kWords; ++w) out.words[w] = word(in[0], w);
    for (size_t i = 1; i < in.size(); ++i) {
      for (uint32_t w = 0; w < kWords; ++w) out.words[w] &= word(in[i], w);
    }
  } else if (gates.kind(gate) == kXorGate) {
    for (uint32_t w = 0; w < kWords; ++w) out.words[w] = word(in[0], w) ^ word(in[1], w);
  } else {
    for (uint32_t w = 0; w < kWords; ++w)
      out.words[w] = (word(in[0], w) & word(in[1], w)) | (~word(in[0], w) & word(in[2], w));
  }
  values[gate] = out;
}

}  // namespace

std::optional<std::vector<uint8_t>> simulate(const Circuit& circuit, Span<uint8_t> outer,
                                             bool value, uint64_t seed, uint64_t& steps) {
  const Circuit inner = with_constants(circuit, outer);
  const uint32_t inputs = inner.gates.inputs();
  assert(inputs < 64);
  const std::vector<uint32_t> cone = Cone(inner).gates();
  steps += 3 * circuit.gates.wires();
  Array<Batch> values(inner.gates.nodes());
  for (uint32_t i = 0; i < std::min(inputs, kInBatch); ++i) {
    for (uint32_t lane = 0; lane < 64 * kWords; ++lane)
      values[i + 1].words[lane / 64] |= uint64_t{lane >> i & 1} << lane % 64;
  }
  const uint64_t batches = uint64_t{1} << (std::max(inputs, kInBatch) - kInBatch);
  const uint64_t start = mix(2 * seed + 1), stride = mix(2 * seed + 2) | 1;  // odd: it meets all
  InterruptPoll poll;
  for (uint64_t count = 0; count < batches; ++count, poll.tick(cone.size())) {
    const uint64_t batch = (start + count * stride) & (batches - 1);
    for (uint32_t i = kInBatch; i < inputs; ++i)
      std::fill_n(values[i + 1].words, kWords, mask(batch >> (i - kInBatch) & 1));
    for (uint32_t gate : cone) simulate_gate(inner.gates, gate, values);
    steps += 1 + cone.size() / 2;
    const uint64_t* output = values[var_of(inner.output)].words;
    const uint64_t sign = mask(is_negative(inner.output) == value);
    if (std::none_of(output, output + kWords, [&](uint64_t word) { return word ^ sign; })) continue;
    for (uint64_t at = start >> 40;; at += stride) {
      const uint64_t lane = at % (64 * kWords), found = batch << kInBatch | lane;
      if (!((output[lane / 64] ^ sign) >> lane % 64 & 1)) continue;
      std::vector<uint8_t> answer;
      for (uint32_t i = 0; i < inputs; ++i) answer.push_back(found >> i & 1);
      return answer;
    }
  }
  return std::nullopt;
}

}  // namespace dualcnf
