// A block copies a gate of its level when a requirement first reads it.
#include "engines/abstraction/block.hpp"

#include <utility>

#include "core/interrupts.hpp"
#include "core/random.hpp"

namespace dualcnf {
namespace {

constexpr int kMostReloaded = 5;         // lazy requirements that one move may bring back
constexpr double kLeastSaved = 50;       // calls that a collection must be expected to pay for
constexpr double kLeastCollected = 300;  // nodes
constexpr double kNarrowCalls = 300;     // before it widens
constexpr int kWideningCalls = 16, kWideningConflicts = 30;  // for one move; in each of those
constexpr size_t kMostCallSteps = 20'000;                    // of the work between two calls

}  // namespace

// The local edge. A node that has none yet is an input or decided, and becomes a variable.
Edge Block::copy(Edge edge) {
  if (var_of(edge) == 0) return edge;
  const auto [found, fresh] = copies_.try_emplace(var_of(edge));
  if (fresh) {
    const bool is_outer = valuation_.level(edge) < level_;
    assert(is_outer || !valuation_.gates().has_operands(var_of(edge)));
    // A new solver starts from the last move, as the old one would have.
    const bool flipped = collected_ && !is_outer
                             ? valuation_.holds(edge & ~1u)
                             : setting_.seed && mix(setting_.seed << 32 | var_of(edge)) & 1;
    found->second = gates_.add_variable() ^ flipped;
    if (widens_ && is_outer) clausifier_.split(gates_, found->second);
    (is_outer ? decided_ : inputs_).push_back({edge & ~1u, found->second});
  }
  return found->second ^ is_negative(edge);
}

void Block::collect() {
  lazy_.insert(lazy_.end(), loaded_.begin(), loaded_.end());
  loaded_.clear(), inputs_.clear(), decided_.clear(), copies_.clear(), unsent_.clear();
  gates_ = Gates(0);
  clausifier_ = {};
  sat_.reset();
  calls_ = work_ = 0;
  collected_ = true, is_asking_ = false;
}

// Collections cannot go on for ever: each needs a new requirement, or the one start of widening.
void Block::require(Edge edge) {
  if (edge == Gates::kTrue) return;
  // What the calls so far saved by being smaller than the next, against the cost of loading again.
  const double size = gates_.nodes(), saved = calls_ * size - work_, patience = setting_.patience;
  if (size > patience * kLeastCollected && saved > patience * kLeastSaved * size) collect();
  load(edge);
}

void Block::load(Edge edge) {
  const Gates& source = valuation_.gates();
  assert(valuation_.level(edge) <= level_);
  loaded_.push_back(edge);
  const auto is_new_gate = [&](Edge e) {
    const uint32_t node = var_of(e);
    return valuation_.level(e) == level_ && source.has_operands(node) && !copies_.count(node);
  };
  std::vector<Edge> operands, outer;
  InterruptPoll poll;
  for (uint32_t gate : valuation_.cone(edge, is_new_gate)) {
    poll.tick();
    operands.clear();
    outer.clear();
    // An AND's outer operands are one variable, so a core need not say which of them failed.
    for (Edge operand : source.operands(gate)) {
      const bool grouped = source.kind(gate) == kAndGate && valuation_.level(operand) < level_;
      grouped ? outer.push_back(operand) : operands.push_back(copy(operand));
    }
    if (!outer.empty()) operands.push_back(copy(valuation_.all(outer)));
    copies_[gate] = gates_.make(source.kind(gate), operands);
  }
  const Ints clauses = clausifier_.assert_true(gates_, copy(edge));
  unsent_.insert(unsent_.end(), clauses.begin(), clauses.end());
}

// Loads the latest lazy requirements that the move breaks. Returns whether there were any.
bool Block::reload() {
  int reloaded = 0;
  for (size_t at = lazy_.size(); at-- > 0 && reloaded < kMostReloaded;) {
    if (valuation_.holds(lazy_[at])) continue;
    load(lazy_[at]);
    lazy_.erase(lazy_.begin() + at);
    ++reloaded;
  }
  return reloaded > 0;
}

std::vector<Edge> Block::requirements() const {
  std::vector<Edge> all = lazy_;
  all.insert(all.end(), loaded_.begin(), loaded_.end());
  return all;
}

std::optional<bool> Block::move() {
  const auto met = [&](Edge edge) { return valuation_.holds(edge); };
  if (!is_asking_) {
    if (std::all_of(loaded_.rbegin(), loaded_.rend(), met) && !reload()) return true;
    prepare_call();
  }
  sat_->add(std::exchange(unsent_, Ints()));
  const Ints assumptions = without(false);
  const std::optional<bool> found =
      solve_briefly(*sat_, assumptions, valuation_.gates().wires(), setting_.steps);
  is_asking_ = !found;
  if (found != true) return found;
  widens_ ? widen(assumptions) : take_move();
  assert(std::all_of(loaded_.begin(), loaded_.end(), met));
  return reload() ? std::nullopt : found;
}

void Block::prepare_call() {
  if (may_widen_ && !widens_ && ++narrow_calls_ > setting_.patience * kNarrowCalls) {
    widens_ = true;
    collect();  // the variables so far have one rail
    reload();
  }
  if (!sat_) sat_ = setting_.new_sat();
  calls_ += 1, work_ += gates_.nodes();
  setting_.steps += std::min(valuation_.gates().wires() / 4, kMostCallSteps);
}

// Literals that deny the solver the outer edges with that value. One that no clause would gain from
// is left out, since it only lengthens cores.
Ints Block::without(bool value) const {
  Ints literals;
  for (const auto& [original, local] : decided_) {
    const Edge edge = local ^ (valuation_.holds(original) != value);
    if (clausifier_.needs(edge)) literals.push_back(-clausifier_.literal(edge));
  }
  return literals;
}

std::vector<Edge> Block::reasons() const {
  Ints core = sat_->core();
  std::sort(core.begin(), core.end());
  std::vector<Edge> edges;
  for (const auto& [original, local] : decided_) {
    const bool negative = !valuation_.holds(original);
    if (std::binary_search(core.begin(), core.end(), -clausifier_.literal(local ^ !negative)))
      edges.push_back(original ^ negative);
  }
  return edges;
}

void Block::take_move() {
  for (const auto& [original, local] : inputs_) {
    const int32_t literal = clausifier_.literal(local);
    if (literal != 0) valuation_.set_input(var_of(original), sat_->holds(literal));
  }
}

// Makes the move do without the help of outer edges, greedily, as for a maximal satisfiable subset.
// Every model meets the assumptions of the position, so any of them is a legal move.
void Block::widen(Ints assumptions) {
  Ints soft = without(true);
  bool has_model = true;
  for (int calls = 0;; ++calls, check_interrupt()) {
    if (has_model) {
      take_move();
      const auto is_unmet = [&](int32_t literal) { return !sat_->holds(literal); };
      const auto met = std::stable_partition(soft.begin(), soft.end(), is_unmet);
      assumptions.insert(assumptions.end(), met, soft.end());
      soft.erase(met, soft.end());
    }
    if (soft.empty() || calls == kWideningCalls) return;
    assumptions.push_back(soft.back()), soft.pop_back();
    has_model = sat_->solve(assumptions, kWideningConflicts) == true;
    setting_.steps += sat_->take_steps();
    if (!has_model) assumptions.pop_back();
  }
}

}  // namespace dualcnf
