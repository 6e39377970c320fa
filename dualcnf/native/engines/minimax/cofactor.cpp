// Values travel up. Down go the marks of decisive nodes, and the loss of readers.
#include "engines/minimax/cofactor.hpp"

namespace dualcnf {

Cofactor::Cofactor(const Circuit& circuit)
    : Position(circuit.prefix),
      nnf_(circuit),
      open_(nnf_.size() / 32 + 1),
      found_(nnf_.size()),
      closed_(nnf_.size()),
      lowered_(2 * nnf_.operands.values().size()),
      decisive_(2 * nnf_.size()),
      settled_(nnf_.size()),
      pure_(nnf_.first_gate) {
  for (uint32_t node = 0; node < nnf_.size(); ++node) {
    const uint32_t operands = nnf_.operands[node].size(), readers = nnf_.readers[node].size();
    nodes_.push_back({{operands, readers}, true, bool(nnf_.is_or[node]), {}});
    open_[node / 32] |= 1u << node % 32;
  }
  assume({});
}

void Cofactor::assume(IntSpan cube) {
  undo({0, 0, 0});
  moves.clear(), marks_.clear(), settled_.cut(0), pure_.cut(0);
  for (uint32_t node = 0; node < nnf_.size(); ++node) {
    if (nnf_.readers[node].empty() && node != nnf_.root) close(node);
  }
  if (nnf_.root <= Gates::kTrue) value_ = nnf_.root == Gates::kTrue;
  note_decisive(nnf_.root, false), note_decisive(nnf_.root, true);
  for (int32_t literal : cube) play(variables.encode(literal) + 2);
}

// Without a branch, which would seldom be foreseen. The result lasts until the next call.
inline Span<uint32_t> Cofactor::open_among(Span<uint32_t> nodes) {
  size_t count = 0;
  for (uint32_t node : nodes) found_[count] = node, count += nodes_[node].is_open;
  steps += 1 + nodes.size() / 8;
  return {found_.data(), count};
}

inline void Cofactor::close(uint32_t node) {
  assert(nodes_[node].is_open);
  nodes_[node].is_open = false;
  open_[node / 32] ^= 1u << node % 32;
  closed_.push(node);
}

inline void Cofactor::settle(uint32_t node, bool value) {
  if (node == kNone || !nodes_[node].is_open) return;
  close(node);
  settled_.push(2 * node + value);
  if (nodes_[node].decides[value] && !value_) value_ = value;
}

// Returns whether that was the last.
inline bool Cofactor::lower(uint32_t node, Count which) {
  lowered_.push(2 * node + which);
  return --nodes_[node].counts[which] == 0;
}

void Cofactor::note_decisive(uint32_t node, bool value) {
  if (!nodes_[node].is_open || nodes_[node].decides[value]) return;
  nodes_[node].decides[value] = true;
  decisive_.push(2 * node + value);
}

// The gate decides the root with that value. So do its operands, if one is enough or one is left.
void Cofactor::pass_down(uint32_t gate, bool value) {
  if (nodes_[gate].is_or != value && nodes_[gate].counts[kOperands] > 1) return;
  steps += nnf_.operands[gate].size() / 4;
  for (uint32_t node : nnf_.operands[gate]) note_decisive(node, value);
}

inline void Cofactor::pass_up(uint32_t node, bool value) {
  for (uint32_t gate : open_among(nnf_.readers[node])) {
    const Node& own = nodes_[gate];
    if (own.is_or == value || lower(gate, kOperands))
      settle(gate, value);
    else if (own.decides[value])
      pass_down(gate, value);
  }
}

inline void Cofactor::release(uint32_t node) {
  if (!nnf_.is_gate(node)) return pure_.push(negated(node));
  if (nodes_[node].counts[kOperands] == 0) return;
  for (uint32_t operand : open_among(nnf_.operands[node])) {
    if (lower(operand, kReaders)) close(operand);
  }
}

void Cofactor::play(Edge input) {
  moves.push_back(input);
  marks_.push_back({closed_.size(), lowered_.size(), decisive_.size()});
  settle(input, true), settle(negated(input), false);
}

// The root can only gain from the literal.
void Cofactor::play_best(Edge literal) {
  if (nodes_[literal].is_open) play(literal ^ !owner(literal));
}

// Releases wait until no value is under way, since most plays end before that.
void Cofactor::propagate() {
  while (!value_) {
    if (settled_.is_waiting()) {
      const uint32_t event = settled_.next();
      pass_up(event / 2, event % 2);
    } else if (decisive_.is_waiting()) {
      const uint32_t event = decisive_.next(), node = event / 2;
      if (!nnf_.is_gate(node)) {
        play_best(node);
      } else if (nodes_[node].is_open) {
        pass_down(node, event % 2);
        settle(nnf_.opposite[node], event % 2);
      }
    } else if (closed_.is_waiting()) {
      while (closed_.is_waiting()) release(closed_.next());
    } else if (pure_.is_waiting()) {
      play_best(pure_.next());
    } else {
      break;
    }
  }
  settled_.cut(0), pure_.cut(0);
}

std::optional<bool> Cofactor::enter(Key& key) {
  propagate();
  if (value_) return value_;
  // For each 32 words, which of them are not 0, and then those.
  key.resize(open_.size() + open_.size() / 32 + 2);
  uint32_t* out = key.data();
  for (size_t start = 0; start < open_.size(); start += 32) {
    uint32_t *const first = out++, mask = 0;
    for (size_t at = start; at < std::min(start + 32, open_.size()); ++at) {
      mask = mask << 1 | (open_[at] != 0);
      *out = open_[at], out += open_[at] != 0;
    }
    *first = mask;
  }
  key.resize(out - key.data());
  steps += open_.size() / 8;

  const auto word = std::find_if(open_.begin(), open_.end(), [](uint32_t w) { return w; });
  const Edge outermost = 32 * (word - open_.begin()) + __builtin_ctz(*word);
  assert(!nnf_.is_gate(outermost) && !is_negative(outermost));  // a single sign would be pure
  choices.clear();
  for (Edge edge = outermost; !nnf_.is_gate(edge) && level(edge) == level(outermost); edge += 2) {
    if (nodes_[edge].is_open) choices.push_back(edge);
  }
  return std::nullopt;
}

void Cofactor::take_back(size_t count) {
  if (count == moves.size()) return;
  undo(marks_[count]);
  moves.resize(count), marks_.resize(count);
}

void Cofactor::undo(Mark mark) {
  for (uint32_t node : closed_.cut(mark.closed))
    nodes_[node].is_open = true, open_[node / 32] ^= 1u << node % 32;
  for (uint32_t event : lowered_.cut(mark.lowered)) ++nodes_[event / 2].counts[event % 2];
  for (uint32_t event : decisive_.cut(mark.decisive)) nodes_[event / 2].decides[event % 2] = false;
  value_.reset();
}

}  // namespace dualcnf
