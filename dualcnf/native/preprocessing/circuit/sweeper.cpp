// Nodes are compared up to negation: by a hash of random simulation, then on the counterexamples.
#include "preprocessing/circuit/sweeper.hpp"

#include "core/interrupts.hpp"
#include "core/random.hpp"

namespace dualcnf {
namespace {

constexpr int64_t kCallSteps = 2000;  // what a SAT call costs at least

// The bit, 64 times.
uint64_t spread(bool bit) { return -uint64_t{bit}; }

}  // namespace

Sweeper::Sweeper(const Circuit& circuit, uint64_t steps, const Options& options, bool of_functions)
    : old_(circuit),
      options_(options),
      new_(circuit.gates.inputs()),
      fanouts_(of_functions ? Array<uint32_t>(circuit.gates.nodes(), 1) : fanouts(circuit)),
      hashes_(circuit.gates.nodes()),
      steps_left_(steps) {
  for (uint32_t node = 0; of_functions && node < hashes_.size(); ++node) {
    uint32_t last = new_.is_gate(node) ? 0 : node;
    for (Edge edge : new_.is_gate(node) ? circuit.gates.operands(node) : Span<Edge>())
      last = std::max(last, last_inputs_[var_of(edge)]);
    last_inputs_.push_back(last);
  }
  Words words(hashes_.size());
  for (uint64_t round = 0, draw = 0; round < options("sweep.words"); ++round) {
    // Skewed assignments make wide gates switch.
    for (uint32_t node = 1; node <= new_.inputs(); ++node) {
      uint64_t word = mix(++draw);
      for (uint64_t skew = round / 2 % 4; skew > 0; --skew) word &= mix(++draw);
      words[node] = word ^ spread(round % 2);
    }
    simulate(words);
    for (uint32_t node = 0; node < words.size(); ++node) {
      if (round == 0) signs_.push_back(words[node] & 1);
      hashes_[node] = mix(hashes_[node] + (words[node] ^ spread(signs_[node])));
    }
  }
  for (uint32_t node = 0; !new_.is_gate(node); ++node) {
    images_.push_back(make_lit(node));
    classes_[hashes_[node]].push_back(node);
  }
}

void Sweeper::simulate(Words& words) {
  assert(words.size() == old_.gates.nodes());
  const Gates& gates = old_.gates;
  const auto value = [&](Edge edge) { return words[var_of(edge)] ^ spread(is_negative(edge)); };
  InterruptPoll poll;
  for (uint32_t node = gates.inputs() + 1; node < gates.nodes(); ++node, poll.tick()) {
    const Span<Edge> in = gates.operands(node);
    uint64_t& word = words[node] = ~uint64_t{0};
    if (gates.kind(node) == kXorGate) {
      word = value(in[0]) ^ value(in[1]);
    } else if (gates.kind(node) == kIteGate) {
      word = (value(in[0]) & value(in[1])) | (~value(in[0]) & value(in[2]));
    } else {
      for (Edge edge : in) word &= value(edge);
    }
  }
  steps_left_ -= gates.wires();
}

// The image of an earlier node that no simulation tells from this one. If none, it joins its class.
Edge Sweeper::lookalike(uint32_t node) {
  for (uint32_t other : classes_[hashes_[node]]) {
    assert(other < node);
    const bool flipped = signs_[node] != signs_[other];
    const auto agree = [&](const Words& w) { return (w[node] ^ w[other]) == spread(flipped); };
    steps_left_ -= 1 + counterexamples_.size();
    if (!last_inputs_.empty() && last_inputs_[other] > last_inputs_[node]) continue;
    if (std::all_of(counterexamples_.begin(), counterexamples_.end(), agree))
      return images_[other] ^ flipped;
  }
  classes_[hashes_[node]].push_back(node);
  return kNone;
}

int32_t Sweeper::ask(Ints& clauses) {
  std::vector<Edge> operands;
  for (InterruptPoll poll; images_.size() < old_.gates.nodes(); poll.tick()) {
    const uint32_t node = images_.size();
    operands.clear();
    for (Edge edge : old_.gates.operands(node)) operands.push_back(image(edge));
    images_.push_back(new_.make(old_.gates.kind(node), operands));
    if (fanouts_[node] == 0 || steps_left_ <= 0) continue;
    candidate_ = lookalike(node);
    if (candidate_ == kNone || candidate_ == images_.back()) continue;
    const Edge differ = new_.differ(candidate_, images_.back());
    clauses = clausifier_.define(new_, differ);
    steps_left_ -= kCallSteps + 10 * clauses.size();
    return clausifier_.literal(differ);
  }
  return 0;
}

void Sweeper::on_equivalent() {
  assert(candidate_ != kNone);
  images_.back() = candidate_;
}

void Sweeper::on_counterexample(const std::function<bool(uint32_t)>& in_model) {
  assert(candidate_ != kNone);
  if (found_ % 64 == 0) counterexamples_.emplace_back(hashes_.size());
  Words& words = counterexamples_.back();
  for (uint32_t node = 1; node <= new_.inputs(); ++node) {
    const int32_t number = clausifier_.literal(make_lit(node));
    const bool value = number != 0 ? in_model(number) : mix(found_ << 32 | node) & 1;
    words[node] |= uint64_t{value} << found_ % 64;
  }
  ++found_;
  simulate(words);
  steps_left_ -= 10 * new_.nodes();  // the model
  classes_[hashes_[images_.size() - 1]].push_back(images_.size() - 1);
}

Circuit Sweeper::result() const {
  assert(images_.size() == old_.gates.nodes());
  Circuit circuit{old_.prefix, new_, image(old_.output), std::vector<bool>(new_.nodes())};
  for (uint32_t node = 0; node < images_.size(); ++node) {
    if (old_.two_sided[node]) circuit.two_sided[var_of(images_[node])] = true;
  }
  return simplify(std::move(circuit), options_);
}

}  // namespace dualcnf
