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

Incremental::Incremental(bool first_exists, const Options& options)
    : Abstraction({{}, Gates(0), Gates::kTrue, {}}, options, /*certifies=*/false, kSelectors + 1,
                  first_exists) {
  valuation_.add_input(first_);  // so that there is a first block, however empty
  add_blocks();
}

void Incremental::add_variables(uint32_t block, IntSpan variables) {
  for (int32_t variable : variables) {
    assert(variable > 0 && !inputs_.count(variable));
    inputs_[variable] = valuation_.add_input(first_ + block);
    if (block == 0) first_block_.push_back(variable);
  }
  add_blocks();
}

Edge Incremental::both(Edge a, Edge b) {
  std::vector<Edge> pair{a, b};
  return valuation_.all(pair);
}

bool Incremental::is_outer(Edge conjunct) const {
  return existential(first_) && valuation_.level(conjunct) <= first_;
}

// Sorted. `read` gains the levels of the inputs that they read.
std::vector<Edge> Incremental::copy_conjuncts(const Circuit& circuit, std::vector<bool>& read) {
  const Gates& gates = circuit.gates;
  const Array<uint32_t> readers = fanouts(circuit);
  std::vector<Edge> images(gates.nodes(), Gates::kFalse), conjuncts, operands;
  std::vector<bool> split(gates.nodes());
  for (std::vector<Edge> open{circuit.output}; !open.empty();) {
    const Edge edge = open.back();
    const uint32_t node = var_of(edge);
    open.pop_back();
    if (!gates.is_gate(node) || gates.kind(node) != kAndGate || is_negative(edge)) {
      conjuncts.push_back(edge);
    } else if (!split[node]) {
      split[node] = true;
      open.insert(open.end(), gates.operands(node).begin(), gates.operands(node).end());
    }
  }
  const auto image = [&](Edge edge) { return images[var_of(edge)] ^ is_negative(edge); };
  InterruptPoll poll;
  for (uint32_t node = 1; node < gates.nodes(); ++node, poll.tick()) {
    if (!readers[node] || (split[node] && make_lit(node) == circuit.output)) continue;
    if (!gates.is_gate(node)) {
      images[node] = inputs_.at(std::abs(circuit.prefix[node - 1]));
      read[valuation_.level(images[node])] = true;
      continue;
    }
    operands.clear();
    for (Edge edge : gates.operands(node)) operands.push_back(image(edge));
    images[node] = valuation_.make(gates.kind(node), operands);
  }
  for (Edge& edge : conjuncts) edge = image(edge);
  std::sort(conjuncts.begin(), conjuncts.end());
  conjuncts.erase(std::unique(conjuncts.begin(), conjuncts.end()), conjuncts.end());
  return conjuncts;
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
    valuation_.set_input(var_of(group.selector), active);
    if (active) covered.insert(group.conjuncts.begin(), group.conjuncts.end());
  }
  std::vector<Edge> fresh;
  for (Edge edge : conjuncts) {
    if (!covered.count(edge)) fresh.push_back(edge);
  }
  if (fresh.empty()) return Gates::kTrue;
  Selected& group = groups_.emplace_back(Selected{valuation_.add_input(kSelectors), fresh, kNone});
  valuation_.set_input(var_of(group.selector), true);
  group.condition = both(group.selector, negated(valuation_.all(fresh)));
  return negated(group.condition);
}

// The same for versions, of which the present one gives the existential player's win.
Edge Incremental::select_versions(const std::vector<Edge>& conjuncts) {
  wins_[true] = kNone;
  for (const Selected& version : versions_) {
    valuation_.set_input(var_of(version.selector), includes(version.conjuncts, conjuncts));
    if (version.conjuncts == conjuncts) wins_[true] = version.condition;
  }
  if (wins_[true] != kNone) return Gates::kTrue;
  const Edge selector = valuation_.add_input(kSelectors);
  valuation_.set_input(var_of(selector), true);
  std::vector<Edge> operands = conjuncts;
  wins_[true] = both(selector, valuation_.all(operands));
  versions_.push_back({selector, conjuncts, wins_[true]});
  return negated(wins_[true]);
}

void Incremental::set_formula(const Circuit& circuit) {
  std::vector<bool> read(valuation_.blocks() + 1);
  std::vector<Edge> inner, outer, met;
  for (Edge edge : copy_conjuncts(circuit, read)) (is_outer(edge) ? outer : inner).push_back(edge);
  require(first_, select_groups(outer, /*outer=*/true));
  const Edge goal = select_groups(inner, /*outer=*/false), opposite = select_versions(inner);
  if (options_("abstraction.optimistic")) announce({opposite, goal}, read);
  for (const Selected& group : groups_) {
    if (valuation_.holds(group.selector) && !is_outer(group.conjuncts[0]))
      met.push_back(negated(group.condition));
  }
  wins_[false] = negated(valuation_.all(met));
}

void Incremental::start(IntSpan assumptions) {
  for (int32_t literal : assumed_) valuation_.set_input(var_of(assumers_[literal]), false);
  assumed_.assign(assumptions.begin(), assumptions.end());
  for (int32_t literal : assumed_) {
    const auto [found, fresh] = assumers_.try_emplace(literal);
    if (fresh) {
      const Edge input = inputs_.at(std::abs(literal));
      assert(valuation_.level(input) == first_);
      found->second = valuation_.add_input(kSelectors);
      require(first_, negated(both(found->second, input ^ (literal > 0))));
    }
    valuation_.set_input(var_of(found->second), true);
  }
  turn_ = first_;
}

Ints Incremental::first_moves() const {
  Ints moves;
  for (int32_t variable : first_block_)
    moves.push_back(valuation_.holds(inputs_.at(variable)) ? variable : -variable);
  return moves;
}

Ints Incremental::core() {
  assert(turn_ == 0);
  const std::vector<uint32_t> nodes = valuation_.cone(last_condition_, [](Edge) { return true; });
  Ints needed;
  for (int32_t literal : assumed_) {
    if (std::binary_search(nodes.begin(), nodes.end(), var_of(assumers_[literal])))
      needed.push_back(literal);
  }
  return needed;
}

}  // namespace dualcnf
