// Each true edge is propagated in full, so that backtracking can count its ANDs up again.
#include "engines/minimax/ternary.hpp"

namespace dualcnf {

Ternary::Ternary(const Circuit& circuit, uint64_t& steps)
    : gates_(circuit.gates), steps_(steps), true_(2 * gates_.nodes()), open_(gates_.nodes()) {
  const Array<uint32_t> read = fanouts(circuit);
  readers_ = Table<uint32_t>::grouped(3 * size_t{gates_.nodes()}, [&](auto put) {
    for (uint32_t gate = gates_.inputs() + 1; gate < gates_.nodes(); ++gate) {
      if (!read[gate]) continue;
      open_[gate] = gates_.operands(gate).size();
      for (Edge edge : gates_.operands(gate))
        put(3 * var_of(edge) + (gates_.kind(gate) == kAndGate ? is_negative(edge) : 2), gate);
    }
  });
  true_[Gates::kTrue] = true;
}

void Ternary::evaluate(uint32_t gate) {
  const Span<Edge> in = gates_.operands(gate);
  const Edge then = in[1] ^ (gates_.kind(gate) == kXorGate), otherwise = in[in.size() - 1];
  for (bool negative : {false, true}) {
    if ((holds(then ^ negative) || holds(negated(in[0]))) &&
        (holds(otherwise ^ negative) || holds(in[0])))
      return set(make_lit(gate, negative));
  }
}

void Ternary::assign(Edge input) {
  assert(is_open(input) && !gates_.is_gate(var_of(input)));
  size_t next = trail_.size();
  for (set(input); next < trail_.size(); ++next) {
    const Edge edge = trail_[next];
    for (uint32_t gate : ands(edge)) {
      if (--open_[gate] == 0) set(make_lit(gate));
    }
    for (uint32_t gate : ands(negated(edge))) {
      if (!holds(make_lit(gate, true))) set(make_lit(gate, true));
    }
    for (uint32_t gate : readers_[3 * var_of(edge) + 2]) {
      if (is_open(make_lit(gate))) evaluate(gate);
    }
    steps_ += 2 + ands(edge).size() / 2;
  }
}

void Ternary::backtrack(size_t size) {
  for (; trail_.size() > size; trail_.pop_back()) {
    true_[trail_.back()] = false;
    for (uint32_t gate : ands(trail_.back())) ++open_[gate];
  }
}

}  // namespace dualcnf
