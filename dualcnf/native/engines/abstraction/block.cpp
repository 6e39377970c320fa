// A block copies a gate of its level when a requirement first reads it.
#include "engines/abstraction/block.hpp"

#include <cmath>

#include "core/interrupts.hpp"
#include "core/random.hpp"

namespace dualcnf {
namespace {

constexpr int kMostReloaded = 5;  // lazy requirements that one move may bring back

}  // namespace

Block::Block(Level level, bool may_widen, const Options& options)
    : level_(level),
      group_(options("abstraction.group")),
      widen_after_(may_widen ? options("abstraction.widen_after") : HUGE_VAL),
      seed_(options("seed")),
      patience_(options("abstraction.collect")),
      least_(options("abstraction.collect_nodes")) {}

// The local edge. A node that has none yet is an input or decided, and becomes a variable.
Edge Block::copy(Valuation& valuation, Edge edge) {
  if (var_of(edge) == 0) return edge;
  const auto [found, fresh] = copies_.try_emplace(var_of(edge));
  if (fresh) {
    assert(valuation.level(edge) < level_ || !valuation.gates().has_operands(var_of(edge)));
    // A new solver starts from the last move, as the old one would have.
    const bool flipped = collected_ && valuation.level(edge) == level_
                             ? valuation.holds(edge & ~1u)
                             : seed_ && mix(seed_ << 32 | var_of(edge)) & 1;
    found->second = gates_.add_variable() ^ flipped;
    if (widens_ && valuation.level(edge) < level_) clausifier_.split(gates_, found->second);
    (valuation.level(edge) < level_ ? decided_ : inputs_).push_back({edge & ~1u, found->second});
  }
  return found->second ^ is_negative(edge);
}

void Block::collect() {
  lazy_.insert(lazy_.end(), loaded_.begin(), loaded_.end());
  loaded_.clear(), inputs_.clear(), decided_.clear(), copies_.clear(), unsent_.clear();
  gates_ = Gates(0);
  clausifier_ = {};
  calls_ = work_ = 0;
  reset_ = collected_ = true;
}

// Collections cannot go on for ever: each needs a new requirement, or the one start of widening.
void Block::require(Valuation& valuation, Edge edge) {
  // What the calls so far saved by being smaller than the next, against the cost of loading again.
  const double size = gates_.nodes(), saved = calls_ * size - work_;
  if (patience_ > 0 && size > least_ && saved > patience_ * size) collect();
  load(valuation, edge);
}

void Block::load(Valuation& valuation, Edge edge) {
  assert(valuation.level(edge) <= level_);
  loaded_.push_back(edge);
  const auto is_new_gate = [&](Edge e) {
    const uint32_t node = var_of(e);
    return valuation.level(e) == level_ && valuation.gates().has_operands(node) &&
           !copies_.count(node);
  };
  std::vector<Edge> operands, outer;
  InterruptPoll poll;
  for (uint32_t gate : valuation.cone(edge, is_new_gate)) {
    poll.tick();
    const GateKind kind = valuation.gates().kind(gate);
    operands.clear();
    outer.clear();
    // An AND's outer operands are one variable, so a core need not say which of them failed.
    for (Edge operand : valuation.gates().operands(gate)) {
      const bool grouped = group_ && kind == kAndGate && valuation.level(operand) < level_;
      grouped ? outer.push_back(operand) : operands.push_back(copy(valuation, operand));
    }
    if (!outer.empty()) operands.push_back(copy(valuation, valuation.all(outer)));
    copies_[gate] = gates_.make(kind, operands);
  }
  const Ints clauses = clausifier_.assert_true(gates_, copy(valuation, edge));
  unsent_.insert(unsent_.end(), clauses.begin(), clauses.end());
}

std::vector<Edge> Block::requirements() const {
  std::vector<Edge> all = lazy_;
  all.insert(all.end(), loaded_.begin(), loaded_.end());
  return all;
}

bool Block::satisfied(Valuation& valuation) {
  const auto met = [&](Edge edge) { return valuation.holds(edge); };
  if (std::all_of(loaded_.rbegin(), loaded_.rend(), met) && !reload(valuation)) return true;
  if (!widens_ && ++narrow_calls_ > widen_after_) {
    widens_ = true;
    collect();  // the variables so far have one rail
    reload(valuation);
  }
  calls_ += 1, work_ += gates_.nodes();
  return false;
}

// Loads the latest lazy requirements that the move breaks. Returns whether there were any.
bool Block::reload(Valuation& valuation) {
  int reloaded = 0;
  for (size_t at = lazy_.size(); at-- > 0 && reloaded < kMostReloaded;) {
    if (valuation.holds(lazy_[at])) continue;
    load(valuation, lazy_[at]);
    lazy_.erase(lazy_.begin() + at);
    ++reloaded;
  }
  return reloaded > 0;
}

Ints Block::assumptions(const Valuation& valuation) const {
  Ints literals;
  for (const auto& [original, local] : decided_) {
    const Edge fact = local ^ !valuation.holds(original);
    // If no clause would gain from the opposite value, assuming this one only lengthens cores.
    if (clausifier_.needs(negated(fact))) literals.push_back(-clausifier_.literal(negated(fact)));
  }
  return literals;
}

Ints Block::soft_literals(const Valuation& valuation) const {
  Ints literals;
  if (!widens_) return literals;
  for (const auto& [original, local] : decided_) {
    const Edge fact = local ^ !valuation.holds(original);
    if (clausifier_.needs(fact)) literals.push_back(-clausifier_.literal(fact));
  }
  return literals;
}

std::vector<Edge> Block::reasons(const Valuation& valuation, IntSpan core) const {
  Ints sorted(core.begin(), core.end());
  std::sort(sorted.begin(), sorted.end());
  std::vector<Edge> edges;
  for (const auto& [original, local] : decided_) {
    const bool negative = !valuation.holds(original);
    if (std::binary_search(sorted.begin(), sorted.end(), -clausifier_.literal(local ^ !negative)))
      edges.push_back(original ^ negative);
  }
  return edges;
}

bool Block::play(Valuation& valuation, const std::function<bool(uint32_t)>& in_model) {
  for (const auto& [original, local] : inputs_) {
    const int32_t number = clausifier_.literal(local);
    if (number != 0)
      valuation.set_input(var_of(original), in_model(std::abs(number)) == (number > 0));
  }
  assert(std::all_of(loaded_.begin(), loaded_.end(), [&](Edge e) { return valuation.holds(e); }));
  return !reload(valuation);
}

}  // namespace dualcnf
