// Selectors are the inputs of level 1, so the first block is level 2.
#include "engines/abstraction/incremental.hpp"

#include <unordered_set>

#include "core/interrupts.hpp"

namespace dualcnf {
namespace {

bool includes(const std::vector<Edge>& all, const std::vector<Edge>& some) {
  return std::includes(all.begin(), all.end(), some.begin(), some.end());
}

}  // namespace

// Two inputs that nothing reads start the prefix, so that there is a first block, however empty.
// It never widens, since many easy calls would pass for one hard call.
Incremental::Incremental(bool first_exists, const Options& options, NewSat new_sat, double patience)
    : Abstraction({first_exists ? Ints{-1, 2} : Ints{1, -2}, Gates(2), Gates::kTrue, {}}, options,
                  std::move(new_sat), patience, /*certifies=*/false, kSelectors + 1,
                  /*widens=*/false) {}

void Incremental::add_variables(uint32_t block, IntSpan variables) {
  for (int32_t variable : variables) {
    assert(variable > 0 && !inputs_.count(variable));
    inputs_[variable] = play_.add_input(first_ + block);
    if (block == 0) first_block_.push_back(variable);
  }
  add_blocks();
}

bool Incremental::is_outer(Edge conjunct) const {
  return play_.owner(first_) && play_.level(conjunct) <= first_;
}

// Sorted. `read` gains the levels of the inputs that they read.
std::vector<Edge> Incremental::copy_conjuncts(const Circuit& circuit, std::vector<bool>& read) {
  const Gates& gates = circuit.gates;
  const Array<uint32_t> readers = fanouts(circuit);
  std::vector<bool> seen(2 * size_t{gates.nodes()});
  std::vector<Edge> images(gates.nodes(), Gates::kFalse), operands;
  std::vector<Edge> found = split_conjuncts(gates, circuit.output, seen);
  const auto image = [&](Edge edge) { return images[var_of(edge)] ^ is_negative(edge); };
  InterruptPoll poll;
  for (uint32_t node = 1; node < gates.nodes(); ++node, poll.tick()) {
    if (!readers[node] || (make_lit(node) == circuit.output && found[0] != circuit.output))
      continue;
    if (!gates.is_gate(node)) {
      images[node] = inputs_.at(std::abs(circuit.prefix[node - 1]));
      read[play_.level(images[node])] = true;
      continue;
    }
    operands.clear();
    for (Edge edge : gates.operands(node)) operands.push_back(image(edge));
    images[node] = play_.make(gates.kind(node), operands);
  }
  for (Edge& edge : found) edge = image(edge);
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

// Sets the selectors of one kind of group. Returns what a new group requires, or true.
Edge Incremental::select_groups(const std::vector<Edge>& conjuncts, bool outer) {
  std::unordered_set<Edge> covered;
  for (const Selected& group : groups_) {
    if (is_outer(group.conjuncts[0]) != outer) continue;
    const auto present = [&](Edge edge) {
      return std::binary_search(conjuncts.begin(), conjuncts.end(), edge);
    };
    const bool active = std::all_of(group.conjuncts.begin(), group.conjuncts.end(), present);
    play_.set_input(var_of(group.selector), active);
    if (active) covered.insert(group.conjuncts.begin(), group.conjuncts.end());
  }
  std::vector<Edge> fresh;
  for (Edge edge : conjuncts) {
    if (!covered.count(edge)) fresh.push_back(edge);
  }
  if (fresh.empty()) return Gates::kTrue;
  Selected& group = groups_.emplace_back(Selected{play_.add_input(kSelectors), fresh, kNone});
  play_.set_input(var_of(group.selector), true);
  group.condition = play_.both(group.selector, negated(play_.all(fresh)));
  return negated(group.condition);
}

// The same for versions, of which the present one gives the existential player's win.
Edge Incremental::select_versions(const std::vector<Edge>& conjuncts) {
  wins_[true] = kNone;
  for (const Selected& version : versions_) {
    play_.set_input(var_of(version.selector), includes(version.conjuncts, conjuncts));
    if (version.conjuncts == conjuncts) wins_[true] = version.condition;
  }
  if (wins_[true] != kNone) return Gates::kTrue;
  const Edge selector = play_.add_input(kSelectors);
  play_.set_input(var_of(selector), true);
  std::vector<Edge> operands = conjuncts;
  wins_[true] = play_.both(selector, play_.all(operands));
  versions_.push_back({selector, conjuncts, wins_[true]});
  return negated(wins_[true]);
}

void Incremental::set_formula(const Circuit& circuit) {
  std::vector<bool> read(play_.last() + 1);
  std::vector<Edge> inner, outer, met;
  for (Edge edge : copy_conjuncts(circuit, read)) (is_outer(edge) ? outer : inner).push_back(edge);
  blocks_[first_].require(select_groups(outer, /*outer=*/true));
  const Edge goal = select_groups(inner, /*outer=*/false), opposite = select_versions(inner);
  announce({opposite, goal}, read);
  for (const Selected& group : groups_) {
    if (play_.holds(group.selector) && !is_outer(group.conjuncts[0]))
      met.push_back(negated(group.condition));
  }
  wins_[false] = negated(play_.all(met));
}

void Incremental::assume(IntSpan assumptions) {
  for (int32_t literal : assumed_) play_.set_input(var_of(assumers_[literal]), false);
  assumed_.assign(assumptions.begin(), assumptions.end());
  for (int32_t literal : assumed_) {
    const auto [found, fresh] = assumers_.try_emplace(literal);
    if (fresh) {
      const Edge input = inputs_.at(std::abs(literal));
      assert(play_.level(input) == first_);
      found->second = play_.add_input(kSelectors);
      blocks_[first_].require(negated(play_.both(found->second, input ^ (literal > 0))));
    }
    play_.set_input(var_of(found->second), true);
  }
  start();
}

Ints Incremental::first_moves() const {
  Ints moves;
  for (int32_t variable : first_block_)
    moves.push_back(play_.holds(inputs_.at(variable)) ? variable : -variable);
  return moves;
}

Ints Incremental::core() {
  assert(value_);
  const std::vector<uint32_t> nodes = play_.cone(cube_[0], [](Edge) { return true; });
  Ints needed;
  for (int32_t literal : assumed_) {
    if (std::binary_search(nodes.begin(), nodes.end(), var_of(assumers_[literal])))
      needed.push_back(literal);
  }
  return needed;
}

}  // namespace dualcnf
