// The first nine inputs vary within a batch, and the others from batch to batch.
#include "engines/expansion/simulate.hpp"

#include "core/interrupts.hpp"
#include "core/random.hpp"

namespace dualcnf {
namespace {

constexpr uint32_t kInBatch = 9, kWords = (1 << kInBatch) / 64;

struct Batch {
  uint64_t words[kWords];
};

uint64_t mask(bool all) { return -uint64_t{all}; }

Circuit with_constants(const Circuit& circuit, Span<uint8_t> outer) {
  const Gates& gates = circuit.gates;
  Circuit inner{{}, Gates(gates.inputs() - outer.size()), kNone, {}};
  std::vector<Edge> images{Gates::kFalse}, operands;
  images.insert(images.end(), outer.begin(), outer.end());
  for (uint32_t i = 0; i < inner.gates.inputs(); ++i) images.push_back(Gates::input(i));
  for (uint32_t node = gates.inputs() + 1; node <= var_of(circuit.output); ++node) {
    operands.clear();
    for (Edge edge : gates.operands(node)) operands.push_back(images[var_of(edge)] ^ (edge & 1));
    images.push_back(inner.gates.make(gates.kind(node), operands));
  }
  inner.prefix.resize(inner.gates.inputs());
  inner.output = images[var_of(circuit.output)] ^ (circuit.output & 1);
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
  const Array<uint32_t> read = fanouts(inner);
  std::vector<uint32_t> cone;
  for (uint32_t node = inputs + 1; node < read.size(); ++node) {
    if (read[node]) cone.push_back(node);
  }
  steps += 3 * circuit.gates.wires();
  Array<Batch> values(read.size());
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
