// An input's function says whether the play reaches a node that plays it.
#include "engines/minimax/plan.hpp"

#include <utility>

#include "core/interrupts.hpp"

namespace dualcnf {

Plan::Id Plan::add(Node node) {
  if (nodes_.size() >= kNone / 2) throw std::bad_alloc();
  nodes_.push_back(node);
  return nodes_.size() - 1;
}

Plan::Id Plan::branch(Edge input, Id then, Id otherwise) {
  if (is_negative(input)) std::swap(then, otherwise);
  return then == otherwise ? then : add({var_of(input), then, otherwise});
}

Plan::Id Plan::leaf(Strategy strategy) {
  leaves_.push_back(std::move(strategy));
  return add({0, Id(leaves_.size() - 1), kWon});
}

std::vector<uint32_t> Plan::opening(Id root) const {
  std::vector<uint32_t> inputs;
  for (Id id = root; id != kWon && nodes_[id].otherwise == kNone; id = nodes_[id].then)
    inputs.push_back(nodes_[id].input);
  return inputs;
}

void Plan::define(Id root, Functions& functions) const {
  Gates& gates = functions.gates;
  Array<Edge> reached(root + 1, Gates::kFalse);
  reached[root] = Gates::kTrue;
  const auto join = [&](Edge& sum, Edge term) { sum = gates.either(sum, term); };
  InterruptPoll poll;
  for (Id id = root; id != kWon; --id, poll.tick()) {
    if (reached[id] == Gates::kFalse) continue;
    const auto [input, then, otherwise] = nodes_[id];
    if (input == 0) {
      const Array<Edge> sums = std::exchange(functions.of, Array<Edge>(functions.of.size(), kNone));
      functions.adopt(leaves_[then]);
      for (Var var = 0; var < sums.size(); ++var) {
        Edge& own = functions.of[var];
        own = own == kNone || sums[var] == kNone
                  ? sums[var]
                  : gates.either(sums[var], gates.both(reached[id], own));
      }
      continue;
    }
    assert((functions.of[input - 1] != kNone) == (otherwise == kNone));
    if (otherwise == kNone) {
      join(functions.of[input - 1], reached[id]);
      join(reached[then], reached[id]);
    } else {
      join(reached[then], gates.both(reached[id], make_lit(input)));
      join(reached[otherwise], gates.both(reached[id], make_lit(input, true)));
    }
  }
}

}  // namespace dualcnf
