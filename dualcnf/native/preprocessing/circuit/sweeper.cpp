// Nodes are compared up to negation: by a hash of random simulation, then on the counterexamples.
#include "preprocessing/circuit/sweeper.hpp"

#include <unordered_map>

#include "core/interrupts.hpp"
#include "core/random.hpp"
#include "preprocessing/circuit/clausifier.hpp"

namespace dualcnf {
namespace {

constexpr int64_t kCallSteps = 2000;      // what a SAT call costs at least
constexpr uint64_t kPairConflicts = 100;  // after which two nodes stay apart
constexpr uint64_t kRandomWords = 32;     // of simulation, before the first question

// The bit, 64 times.
uint64_t spread(bool bit) { return -uint64_t{bit}; }

class Sweeper {
 public:
  // With `of_functions` every gate counts, and none comes to read a later input than it did.
  Sweeper(const Circuit& circuit, uint64_t steps, const NewSat& new_sat, bool of_functions);

  Gates run();
  Edge image(Edge edge) const { return images_[var_of(edge)] ^ is_negative(edge); }

 private:
  using Words = std::vector<uint64_t>;  // by old node: its values under 64 assignments

  void simulate(Words& words);
  Edge lookalike(uint32_t node);
  void compare(uint32_t node, Edge candidate);
  void keep_counterexample();

  const Circuit& old_;             // what is swept
  const NewSat& new_sat_;          // for the first question
  std::unique_ptr<Sat> sat_;       // has the clauses of all questions so far
  Gates new_;                      // the copy so far
  Clausifier clausifier_;          // of the copy
  const Array<uint32_t> fanouts_;  // by old node
  Array<uint32_t> last_inputs_;    // by old node, of functions: the last that it reads
  std::vector<Edge> images_;       // by old node, as far as they are copied
  Words hashes_;                   // of random simulation, the same for a node and its negation
  std::vector<bool> signs_;        // under the first random assignment
  std::vector<Words> counterexamples_;  // simulations of the models, 64 to each
  size_t found_ = 0;                    // how many models
  std::unordered_map<uint64_t, std::vector<uint32_t>> classes_;  // unmerged nodes, by hash
  int64_t steps_left_;                                           // of the budget
};

Sweeper::Sweeper(const Circuit& circuit, uint64_t steps, const NewSat& new_sat, bool of_functions)
    : old_(circuit),
      new_sat_(new_sat),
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
  for (uint64_t round = 0, draw = 0; round < kRandomWords; ++round) {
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

Gates Sweeper::run() {
  std::vector<Edge> operands;
  for (InterruptPoll poll; images_.size() < old_.gates.nodes(); poll.tick()) {
    const uint32_t node = images_.size();
    operands.clear();
    for (Edge edge : old_.gates.operands(node)) operands.push_back(image(edge));
    images_.push_back(new_.make(old_.gates.kind(node), operands));
    if (fanouts_[node] == 0 || steps_left_ <= 0) continue;
    const Edge candidate = lookalike(node);
    if (candidate != kNone && candidate != images_[node]) compare(node, candidate);
  }
  return std::move(new_);
}

void Sweeper::compare(uint32_t node, Edge candidate) {
  check_interrupt();
  const Edge differ = new_.differ(candidate, images_[node]);
  const Ints clauses = clausifier_.define(new_, differ), question{clausifier_.literal(differ)};
  steps_left_ -= kCallSteps + 10 * clauses.size();
  if (!sat_) sat_ = new_sat_();
  sat_->add(clauses);
  const std::optional<bool> answer = sat_->solve(question, kPairConflicts);
  if (answer == false) images_[node] = candidate;
  if (answer != true) return;
  keep_counterexample();
  classes_[hashes_[node]].push_back(node);
}

// From now on, the model tells other pairs apart too.
void Sweeper::keep_counterexample() {
  if (found_ % 64 == 0) counterexamples_.emplace_back(hashes_.size());
  Words& words = counterexamples_.back();
  for (uint32_t node = 1; node <= new_.inputs(); ++node) {
    const int32_t number = clausifier_.literal(make_lit(node));
    const bool value = number != 0 ? sat_->holds(number) : mix(found_ << 32 | node) & 1;
    words[node] |= uint64_t{value} << found_ % 64;
  }
  ++found_;
  simulate(words);
  steps_left_ -= 10 * new_.nodes();  // the model
}

}  // namespace

Circuit sweep(const Circuit& circuit, uint64_t steps, const NewSat& new_sat) {
  Sweeper sweeper(circuit, steps, new_sat, /*of_functions=*/false);
  Circuit swept{circuit.prefix, sweeper.run(), sweeper.image(circuit.output), {}};
  swept.two_sided.resize(swept.gates.nodes());
  for (uint32_t node = 0; node < circuit.gates.nodes(); ++node) {
    if (circuit.two_sided[node]) swept.two_sided[var_of(sweeper.image(make_lit(node)))] = true;
  }
  return simplify(std::move(swept));
}

Strategy sweep_strategy(const Strategy& strategy, uint64_t steps, const NewSat& new_sat) {
  Ints prefix;  // the inputs, as universals, and then the outputs
  for (int32_t input : strategy.inputs) prefix.push_back(-input);
  for (size_t i = 0; i < strategy.outputs.size(); i += 2) prefix.push_back(strategy.outputs[i]);
  const Variables variables(prefix);
  Functions functions(variables);
  const std::vector<Var> outputs = functions.start(/*value=*/true);
  functions.adopt(strategy);
  const Circuit circuit{prefix, std::move(functions.gates), Gates::kTrue, {}};
  Sweeper sweeper(circuit, steps, new_sat, /*of_functions=*/true);
  functions.gates = sweeper.run();
  for (Var var : outputs) functions.of[var] = sweeper.image(functions.of[var]);
  return functions.close(outputs);  // which drops the gates that merging has left unused
}

}  // namespace dualcnf
