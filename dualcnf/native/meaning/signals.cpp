#include "meaning/signals.hpp"

#include "core/interrupts.hpp"
#include "core/random.hpp"
#include "preprocessing/circuit/clausifier.hpp"

namespace dualcnf {
namespace {

constexpr size_t kMostReads = 12, kLargestCone = 20'000;
constexpr size_t kMostTurned = 30'000;  // clauses, for a second reading
constexpr uint64_t kMiterConflicts = 30'000;

}  // namespace

int Trace::count() const {
  uint64_t bytes = 0;  // the instruction for this is not in every CPU that a wheel must serve
  for (uint64_t x : bits) {
    x -= x >> 1 & 0x5555555555555555;
    x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
    bytes += (x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f;
  }
  return ((bytes + (bytes >> 8)) & 0x00ff00ff00ff00ff) * 0x0001000100010001 >> 48;
}

uint64_t Trace::key() const {
  uint64_t hash = 0;
  for (uint64_t x : (*this ^ bool(bits[0] & 1)).bits) hash = mix(hash ^ x);
  return hash;
}

Signals::Signals(const DefinedCnf& formula, const Variables& variables, const Reading& reading,
                 IntSpan named, const NewSat& new_sat, uint64_t budget)
    : steps(budget), new_sat_(new_sat), sat_steps_(5 * budget) {
  Array<Edge> edges(variables.size(), 0);  // kNone while a definition is still to be read
  const Ints &owners = reading.owners, &outputs = reading.outputs;
  for (int32_t each : outputs) edges[variables.find(each)] = kNone;
  gates = Gates(variables.size() - outputs.size());
  for (uint32_t var = 0, input = 0; var < edges.size(); ++var) {
    if (edges[var] != kNone) edges[var] = Gates::input(input++);
  }
  output = GateReader({formula.prefix, formula.clauses, owners, outputs}, variables, gates, edges)
               .residual();

  literals_.resize(gates.nodes());
  const auto name = [&](int32_t variable) {
    const Var var = variables.find(variable);
    if (var == kNone || var_of(edges[var]) == 0 || literal(edges[var])) return;
    literals_[var_of(edges[var])] = variables.decode(make_lit(var, is_negative(edges[var])));
  };
  for (int32_t each : named) name(each);
  for (int32_t each : formula.prefix) {
    if (!gates.is_gate(var_of(edges[variables.find(each)]))) name(each);
  }
  for (int32_t each : outputs) name(each);

  Random random;
  traces.resize(gates.nodes());
  for (uint32_t node = 1; node < gates.nodes(); ++node) {
    if (gates.is_gate(node)) traces[node] = simulate(node);
    for (size_t i = 0; !gates.is_gate(node) && i < 8; ++i)
      traces[node].bits[i / 2] = traces[node].bits[i / 2] << 32 | random.next();
  }
  covered.resize(gates.nodes());
  marks_.resize(gates.nodes());
  copies_.resize(gates.nodes());
  list_reads();
}

void Signals::list_reads() {
  std::vector<uint32_t> found;
  for (uint32_t node = 0; node < gates.nodes(); ++node) {
    found.clear(), ++walk_;
    bool many = false;
    const auto add = [&](uint32_t read) {
      if (std::exchange(marks_[read], walk_) != walk_) found.push_back(read);
    };
    for (Edge edge : gates.is_gate(node) ? gates.operands(node) : Span<Edge>()) {
      if (literal(edge)) add(var_of(edge));
      for (uint32_t read : literal(edge) ? Span<uint32_t>() : reads_[var_of(edge)]) add(read);
      many |= !literal(edge) && reads_[var_of(edge)].empty();
    }
    reads_.push_row(many || found.size() > kMostReads ? Span<uint32_t>() : Span<uint32_t>(found));
  }
}

Trace Signals::simulate(uint32_t gate) const {
  const Span<Edge> in = gates.operands(gate);
  Trace value = trace(in[0]);
  if (gates.kind(gate) == kXorGate) return value ^ trace(in[1]);
  if (gates.kind(gate) == kIteGate) return (value & trace(in[1])) | (~value & trace(in[2]));
  for (Edge edge : in) value = value & trace(edge);
  return value;
}

bool Signals::cone(const Word& roots, const Word& leaves, uint32_t floor,
                   std::vector<uint32_t>& found) {
  found.clear(), ++walk_;
  for (Edge leaf : leaves) marks_[var_of(leaf)] = walk_;
  // Depth first, so that copies of one circuit come out alike.
  std::vector<std::pair<uint32_t, size_t>> path;
  const auto enter = [&](Edge edge) {
    const uint32_t node = var_of(edge);
    if (node >= floor && std::exchange(marks_[node], walk_) != walk_) path.emplace_back(node, 0);
  };
  for (Edge root : roots) {
    for (enter(root); !path.empty(); steps -= 3) {
      auto& [node, done] = path.back();
      if (found.size() + path.size() > kLargestCone) return false;
      if (gates.is_gate(node) && done < gates.operands(node).size()) {
        enter(gates.operands(node)[done++]);
      } else {
        found.push_back(node), path.pop_back();
      }
    }
  }
  return true;
}

bool Signals::confirms(const std::vector<Word>& operands, const Word& result, const Build& build) {
  check_interrupt();
  Word leaves, copied;
  for (const Word& word : operands) leaves.insert(leaves.end(), word.begin(), word.end());
  std::vector<uint32_t> nodes;
  if (steps <= 0 || !cone(result, leaves, 0, nodes)) return false;
  Gates miter(leaves.size());
  for (size_t i = 0; i < leaves.size(); ++i) copies_[var_of(leaves[i])] = Gates::input(i);
  const auto copy = [&](auto edges) {
    copied.clear();
    for (Edge edge : edges) copied.push_back(copies_[var_of(edge)] ^ is_negative(edge));
    return copied;
  };
  for (uint32_t node : nodes) {
    if (!gates.is_gate(node)) return false;  // it reads more than its operands
    copy(gates.operands(node));
    copies_[node] = miter.make(gates.kind(node), copied);
  }
  std::vector<Word> inputs;
  for (const Word& word : operands) inputs.push_back(copy(word));
  const Word wanted = build(miter, inputs);
  Word agree = copy(result);
  for (size_t i = 0; i < agree.size(); ++i)
    agree[i] = negated(miter.differ(agree[i], wanted.at(i)));
  const Edge differs = negated(miter.all(agree));
  if (differs != Gates::kFalse && !refutes(Clausifier().assert_true(miter, differs))) return false;
  for (uint32_t node : nodes) covered[node] = true;
  return true;
}

bool Signals::refutes(const Ints& clauses) {
  steps -= clauses.size();
  const auto [known, fresh] = refuted_.try_emplace({clauses.begin(), clauses.end()});
  if (fresh && sat_steps_ > 0) {
    const std::unique_ptr<Sat> sat = new_sat_();
    sat->add(clauses);
    known->second = sat->solve({}, kMiterConflicts) == false;
    sat_steps_ -= sat->take_steps() + 50 * clauses.size();
  }
  return known->second;
}

void Signals::report(WordKind kind, const std::vector<Word>& operands, const Word& result) {
  score += operands[0].size() * operands[0].size();
  rows.insert(rows.end(), {kind, int32_t(operands.size()), 0});
  const auto put = [&](const Word& word) {
    for (Edge edge : word) {
      if (literal(edge)) rows.push_back(literal(edge));  // the formula's output may have none
    }
    rows.push_back(0);
  };
  for (const Word& word : operands) put(word);
  put(result);
}

Ints find_words(const DefinedCnf& formula, IntSpan named, const NewSat& new_sat, uint64_t steps) {
  const Variables variables(formula.prefix);
  Ints best;
  size_t score = 0;
  for (bool turn : {false, true}) {
    if (turn && formula.owners.size() > kMostTurned) break;
    const Reading reading = read_for_words(formula, variables, turn);
    if (turn && !reading.is_turned) break;
    Signals signals(formula, variables, reading, named, new_sat, steps);
    find_adders(signals);
    signals.steps = steps;
    find_comparators(signals);
    find_equalities(signals);
    find_multiplexers(signals);
    find_decoders(signals);
    if (signals.score > score) best = std::move(signals.rows), score = signals.score;
  }
  return best;
}

}  // namespace dualcnf
