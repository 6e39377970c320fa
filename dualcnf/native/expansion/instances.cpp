#include "expansion/instances.hpp"

#include "core/pulse.hpp"

namespace dualcnf {

Instances::Instances(const Game& game, bool universal)
    : game_(game), universal_(universal), images_(game.network.nodes()) {
  const Array<uint32_t> used = fanouts(game);
  for (uint32_t node = game.network.inputs() + 1; node < game.network.nodes(); ++node) {
    if (used[node]) gates_.push_back(node);
  }
  for (uint32_t i = 0; i < game.prefix.size(); ++i) {
    if (i == 0 || (game.prefix[i] < 0) != (game.prefix[i - 1] < 0)) blocks_.emplace_back(i, 0);
    ++blocks_.back().second;
  }
}

Ints Instances::add(Span<uint8_t> opponent) {
  uint64_t context = 0;
  size_t next = 0;
  for (const auto& [first, count] : blocks_) {
    if ((game_.prefix[first] < 0) != universal_) {
      for (uint32_t i = 0; i < count; ++i) images_[first + i + 1] = opponent[next++];
      // One step down the tree for each 32 values. Nothing depends on the innermost block.
      for (uint32_t i = 0; i < count && first + count < game_.prefix.size(); i += 32) {
        uint64_t key = context << 32;
        for (uint32_t j = i; j < std::min(count, i + 32); ++j)
          key |= images_[first + j + 1] << j % 32;
        context = contexts_.emplace(key, contexts_.size() + 1).first->second;
      }
      continue;
    }
    const auto [found, fresh] = first_copies_.emplace(context, make_lit(network_.nodes()));
    for (uint32_t i = 0; i < count; ++i) {
      images_[first + i + 1] = fresh ? network_.add_variable() : found->second + 2 * i;
    }
    copies_.push(found->second);
  }
  copies_.end_row();

  std::vector<Edge> operands;
  Pulse pulse;
  for (uint32_t node : gates_) {
    pulse.beat();
    operands.clear();
    for (Edge edge : game_.network.operands(node))
      operands.push_back(images_[var_of(edge)] ^ is_negative(edge));
    images_[node] = network_.make(game_.network.kind(node), operands);
  }
  numbers_.resize(network_.nodes());
  encoded_.resize(network_.nodes());
  Ints clauses;
  assert_true(images_[var_of(game_.output)] ^ is_negative(game_.output) ^ universal_, clauses);
  while (!pending_.empty()) {
    pulse.beat();
    const Edge edge = pending_.back();
    pending_.pop_back();
    encode(edge, clauses);
  }
  return clauses;
}

int32_t Instances::literal(Edge edge) {
  int32_t& number = numbers_[var_of(edge)];
  if (number == 0) number = ++last_;
  return is_negative(edge) ? -number : number;
}

// The edge's literal, which from now on implies the edge (Plaisted and Greenbaum).
int32_t Instances::need(Edge edge) {
  const uint8_t direction = is_negative(edge) ? kWhenFalse : kWhenTrue;
  if (!(encoded_[var_of(edge)] & direction)) pending_.push_back(edge);
  encoded_[var_of(edge)] |= direction;
  return literal(edge);
}

// Conjunctions at the top need no variable, and nor do the disjunctions right below them.
void Instances::assert_true(Edge root, Ints& clauses) {
  for (std::vector<Edge> roots{root}; !roots.empty();) {
    const Edge edge = roots.back();
    const uint32_t node = var_of(edge);
    const uint8_t asserted = (is_negative(edge) ? kWhenFalse : kWhenTrue) << 2;
    roots.pop_back();
    if (edge == Aig::kTrue || encoded_[node] & asserted) continue;
    encoded_[node] |= asserted;
    const bool conjunction = node != 0 && network_.kind(node) == kAndGate;
    if (conjunction && !is_negative(edge)) {
      roots.insert(roots.end(), network_.operands(node).begin(), network_.operands(node).end());
      continue;
    }
    for (Edge operand : conjunction ? network_.operands(node) : Span<Edge>()) {
      clauses.push_back(need(negated(operand)));
    }
    if (!conjunction && node != 0) clauses.push_back(need(edge));
    clauses.push_back(0);
  }
}

void Instances::encode(Edge edge, Ints& clauses) {
  const Span<Edge> operands = network_.operands(var_of(edge));
  const int32_t head = -literal(edge);
  const bool negative = is_negative(edge);
  const GateKind kind = network_.kind(var_of(edge));
  if (kind == kAndGate && !negative) {
    for (Edge operand : operands) clauses.insert(clauses.end(), {head, need(operand), 0});
  } else if (kind == kAndGate) {
    clauses.push_back(head);
    for (Edge operand : operands) clauses.push_back(need(negated(operand)));
    clauses.push_back(0);
  } else if (!operands.empty()) {
    const Edge then = operands[1] ^ (kind == kXorGate), otherwise = operands[operands.size() - 1];
    clauses.insert(clauses.end(), {head, need(negated(operands[0])), need(then ^ negative), 0});
    clauses.insert(clauses.end(), {head, need(operands[0]), need(otherwise ^ negative), 0});
  }
}

std::vector<uint8_t> Instances::moves(uint32_t copy,
                                      const std::function<bool(uint32_t)>& holds) const {
  std::vector<uint8_t> values;
  size_t own = 0;
  for (const auto& [first, count] : blocks_) {
    if ((game_.prefix[first] < 0) != universal_) continue;
    const uint32_t base = var_of(copies_[copy][own++]);
    for (uint32_t i = 0; i < count; ++i) {
      const uint32_t number = numbers_[base + i];
      values.push_back(number != 0 && holds(number));
    }
  }
  return values;
}

}  // namespace dualcnf
