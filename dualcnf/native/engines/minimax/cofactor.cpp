// A unit literal may be played at any depth of the prefix: its player has no better value for it.
#include "engines/minimax/cofactor.hpp"

namespace dualcnf {

Cofactor::Cofactor(const Circuit& circuit)
    : Position(circuit.prefix),
      gates_(circuit.gates),
      output_(circuit.output),
      values_(circuit, steps),
      first_(1),
      stamps_(2 * gates_.nodes()) {
  for (Var var = 0; var < variables.size(); ++var) first_.push_back(variables.level(var));
  first_.resize(gates_.nodes(), kNone);
  for (uint32_t gate = gates_.inputs() + 1; gate < gates_.nodes(); ++gate) {
    for (Edge edge : gates_.operands(gate))
      first_[gate] = std::min(first_[gate], first_[var_of(edge)]);
  }
}

void Cofactor::play(Edge input, Goal& goal) {
  for (std::vector<uint32_t>& nodes = pending_ = {var_of(input)}; !nodes.empty();) {
    const uint32_t node = nodes.back();
    nodes.pop_back();
    if (first_[node] <= goal.level) continue;
    first_[node] = goal.level;
    values_.for_each_reader(node, [&](uint32_t gate) { nodes.push_back(gate); });
  }
  moves.push_back(input);
  marks_.push_back(values_.trail().size());
  values_.assign(input);
}

void Cofactor::take_back(size_t count) {
  if (count < moves.size()) values_.backtrack(marks_[count]);
  moves.resize(count), marks_.resize(count);
}

void Cofactor::next_stamp() {
  if (++stamp_ == 0) stamps_.assign(stamps_.size(), stamp_++);
}

// The one open operand that an open gate's edge now equals, or kNone.
Edge Cofactor::passed_on(Edge edge) const {
  const uint32_t gate = var_of(edge);
  const Span<Edge> in = gates_.operands(gate);
  const bool sign = is_negative(edge);
  if (gates_.kind(gate) == kAndGate) {
    if (values_.open_operands(gate) > 1) return kNone;
    return sign ^ *std::find_if(in.begin(), in.end(), [&](Edge e) { return !values_.holds(e); });
  }
  if (gates_.kind(gate) == kXorGate) {
    if (values_.is_open(in[0]) && values_.is_open(in[1])) return kNone;
    return sign ^
           (values_.is_open(in[0]) ? in[0] ^ values_.holds(in[1]) : in[1] ^ values_.holds(in[0]));
  }
  if (!values_.is_open(in[0])) return sign ^ in[values_.holds(in[0]) ? 1 : 2];
  if (values_.is_open(in[1]) || values_.is_open(in[2])) return kNone;
  return sign ^ in[0] ^ values_.holds(in[2]);
}

// Returns whether the goal can still be met.
bool Cofactor::split(Goal& goal) {
  next_stamp();
  pending_.swap(goal.conjuncts);
  goal.conjuncts.clear();
  for (size_t at = 0; at < pending_.size(); ++at, ++steps) {
    const Edge edge = pending_[at];
    if (values_.holds(negated(edge)) || stamps_[negated(edge)] == stamp_) return false;
    if (values_.holds(edge) || !is_new(edge)) continue;
    const uint32_t node = var_of(edge);
    const bool is_read = gates_.is_gate(node) && first_[node] <= goal.level;
    if (is_read && gates_.kind(node) == kAndGate && !is_negative(edge)) {
      pending_.insert(pending_.end(), gates_.operands(node).begin(), gates_.operands(node).end());
    } else if (const Edge equal = is_read ? passed_on(edge) : kNone; equal != kNone) {
      pending_.push_back(equal);
    } else {
      goal.conjuncts.push_back(edge);
    }
  }
  return true;
}

// Plays unit literals. Returns the value, if that decides it.
std::optional<bool> Cofactor::settle(Goal& goal) {
  while (split(goal)) {
    if (goal.conjuncts.empty()) return goal.player;
    const size_t before = moves.size();
    for (Edge edge : goal.conjuncts) {
      if (!gates_.is_gate(var_of(edge))) play(edge ^ (owner(edge) != goal.player), goal);
    }
    if (moves.size() > before) continue;
    // A single OR is the opponent's conjunction.
    Edge& only = goal.conjuncts[0];
    if (goal.conjuncts.size() > 1 || !is_negative(only) || gates_.kind(var_of(only)) != kAndGate)
      return std::nullopt;
    only = negated(only), goal.player = !goal.player;
  }
  return !goal.player;
}

// Returns the outermost level that the goal may read.
Level Cofactor::walk(const Goal& goal, Key& key) {
  enum State : uint32_t { kOpen, kUnread, kFalse, kTrue };
  next_stamp();
  key.assign({uint32_t(goal.conjuncts.size()) << 1 | goal.player});
  key.insert(key.end(), goal.conjuncts.begin(), goal.conjuncts.end());
  pending_.clear(), inputs_.clear();
  Level outermost = kNone;
  uint32_t word = 0, count = 0;
  const auto meet = [&](Edge edge) {
    if (!is_new(edge)) return;
    const uint32_t node = var_of(edge);
    State state = kOpen;
    if (!values_.is_open(edge)) {
      state = values_.holds(edge) ? kTrue : kFalse;
    } else if (!gates_.is_gate(node)) {
      inputs_.push_back(edge);
      outermost = std::min(outermost, level(edge));
    } else if (first_[node] > goal.level) {
      state = kUnread;
      outermost = std::min(outermost, first_[node]);
    } else {
      pending_.push_back(edge);
    }
    word = word << 2 | state;
    if (++count % 16 == 0) key.push_back(std::exchange(word, 0));
  };
  for (Edge edge : goal.conjuncts) meet(edge);
  for (size_t at = 0; at < pending_.size(); ++at) {
    const bool sign = is_negative(pending_[at]);
    const uint32_t gate = var_of(pending_[at]);
    const Span<Edge> in = gates_.operands(gate);
    steps += 1 + in.size() / 2;
    if (gates_.kind(gate) == kAndGate) {
      for (Edge edge : in) meet(edge ^ sign);
      continue;
    }
    meet(in[0]), meet(negated(in[0]));
    if (!values_.holds(negated(in[0]))) meet(in[1] ^ sign ^ (gates_.kind(gate) == kXorGate));
    if (!values_.holds(in[0])) meet(in[in.size() - 1] ^ sign);
  }
  key.insert(key.end(), {word, edges_ = count});
  return outermost;
}

// The walk has seen every reader only of an input that is as early as the goal.
bool Cofactor::play_pure_literals(Goal& goal) {
  const size_t before = moves.size();
  for (Edge edge : inputs_) {
    if (stamps_[negated(edge)] != stamp_ && first_[var_of(edge)] <= goal.level)
      play(edge ^ (owner(edge) != goal.player), goal);
  }
  return moves.size() > before;
}

std::optional<bool> Cofactor::enter(Goal& goal, Key& key) {
  do {
    if (const std::optional<bool> value = settle(goal)) return value;
    std::sort(goal.conjuncts.begin(), goal.conjuncts.end());
    for (Level outermost; (outermost = walk(goal, key)) > goal.level;) {
      assert(outermost != kNone);  // an open gate reads an open input
      goal.level = outermost;
    }
  } while (play_pure_literals(goal));
  choices.clear();
  for (Edge edge : inputs_) {
    if (level(edge) == goal.level) choices.push_back(edge & ~1u);
  }
  return std::nullopt;
}

}  // namespace dualcnf
