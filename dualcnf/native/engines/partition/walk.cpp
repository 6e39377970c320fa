// The walk flips inputs in the truth itself. In the end the best move is put back, with its gates.
#include "engines/partition/walk.hpp"

#include <cmath>
#include <utility>

#include "core/interrupts.hpp"

namespace dualcnf {
namespace {

constexpr size_t kFlips = 4;          // for each clause
constexpr uint32_t kTrialEvery = 64;  // calls
constexpr double kMemory = 0.75;      // of a running mean

// By the number of clauses that a flip breaks, where a hard one counts twice.
const auto kOdds = [] {
  std::array<double, 64> odds;
  for (size_t broken = 0; broken < odds.size(); ++broken) odds[broken] = std::pow(0.45, broken);
  return odds;
}();

}  // namespace

Walk::Walk(Board& board, uint64_t& steps, uint64_t seed, double least_gain)
    : board_(board),
      truth_(board.truth),
      steps_(steps),
      least_gain_(least_gain),
      random_(seed),
      is_followed_(truth_.size()),
      records_(board.last() + 1) {}

void Walk::follow(Edge edge) {
  edge ^= !truth_[edge];
  if (board_.level(edge) == level_ && !std::exchange(is_followed_[edge], true))
    followed_.push_back(edge);
}

void Walk::add_clause(bool is_hard) {
  literals_.end_row();
  const Span<Edge> own = literals_[clauses_.size()];
  const uint32_t count = std::count_if(own.begin(), own.end(), [&](Edge e) { return truth_[e]; });
  clauses_.push_back({count, kNone, is_hard});
  assert(count > 0 || !is_hard);
  if (count == 0 && !own.empty()) set_false(clauses_.size() - 1);
}

void Walk::find_clauses(Span<Edge> cube) {
  const Gates& gates = board_.gates();
  literals_.clear(), clauses_.clear(), followed_.clear(), false_[0].clear(), false_[1].clear();
  for (Edge edge : cube) follow(edge);
  for (size_t at = 0; at < followed_.size(); ++at, ++steps_) {
    const Edge edge = followed_[at];
    if (!gates.is_gate(var_of(edge))) {
      literals_.push(edge), add_clause(true);
      continue;
    }
    const Span<Edge> in = gates.operands(var_of(edge));
    if (gates.kind(var_of(edge)) != kAndGate || !is_negative(edge)) {
      for (Edge operand : in) follow(operand);
      continue;
    }
    const auto is_input = [&](Edge e) {
      return board_.level(e) == level_ && !gates.is_gate(var_of(e));
    };
    bool has_help = false, has_input = false;
    Edge gate = kNone;
    for (Edge operand : in) {
      if (truth_[operand]) continue;
      if (board_.level(operand) < level_)
        has_help = true;
      else if (is_input(operand))
        has_input = true;
      else
        gate = operand;
    }
    if (gate != kNone && !has_input) {
      follow(gate);
      continue;
    }
    for (Edge operand : in) {
      if (is_input(operand)) literals_.push(negated(operand));
    }
    add_clause(!has_help);
  }
  for (Edge edge : followed_) is_followed_[edge] = false;
}

void Walk::set_false(uint32_t clause) {
  std::vector<uint32_t>& all = false_[clauses_[clause].is_hard];
  clauses_[clause].place = all.size();
  all.push_back(clause);
}

void Walk::set_true(uint32_t clause) {
  std::vector<uint32_t>& all = false_[clauses_[clause].is_hard];
  const uint32_t place = clauses_[all.back()].place = clauses_[clause].place;
  all[place] = all.back();
  all.pop_back();
}

// The fewer clauses a literal would break, the likelier it is.
Edge Walk::pick(uint32_t clause) {
  const Span<Edge> own = literals_[clause];
  odds_.clear();
  double sum = 0;
  for (Edge literal : own) {
    uint32_t broken = 0;
    const Span<uint32_t> others = occurrences_[index(negated(literal))];
    for (uint32_t other : others)
      broken += (clauses_[other].true_literals == 1) * (1 + clauses_[other].is_hard);
    odds_.push_back(sum += kOdds[std::min<size_t>(broken, kOdds.size() - 1)]);
    steps_ += 1 + others.size() / 8;
  }
  const double drawn = sum * std::ldexp(random_.next(), -32);
  return own[std::lower_bound(odds_.begin(), odds_.end() - 1, drawn) - odds_.begin()];
}

// Makes the literal true.
void Walk::flip(Edge literal) {
  truth_[literal] = true, truth_[negated(literal)] = false;
  for (uint32_t clause : occurrences_[index(literal)]) {
    if (clauses_[clause].true_literals++ == 0) set_true(clause);
  }
  for (uint32_t clause : occurrences_[index(negated(literal))]) {
    if (--clauses_[clause].true_literals == 0) set_false(clause);
  }
}

void Walk::evaluate() {
  const Gates& gates = board_.gates();
  for (uint32_t node : board_.nodes(level_)) {
    if (!gates.is_gate(node)) continue;
    const Span<Edge> in = gates.operands(node);
    const GateKind kind = gates.kind(node);
    const bool value = kind == kXorGate ? truth_[in[0]] != truth_[in[1]]
                       : kind == kIteGate
                           ? truth_[in[2 - truth_[in[0]]]]
                           : std::all_of(in.begin(), in.end(), [&](Edge e) { return truth_[e]; });
    truth_[make_lit(node)] = value, truth_[make_lit(node, true)] = !value;
    ++steps_;
  }
}

// Returns the share of the false clauses that it has made true.
double Walk::search() {
  const size_t before = false_[false].size();
  if (before == 0) return 0;
  const Span<uint32_t> nodes = board_.nodes(level_);
  const auto is_input = [&](uint32_t node) { return !board_.gates().is_gate(node); };
  first_ = make_lit(nodes[0]);
  const Edge end = make_lit(std::partition_point(nodes.begin(), nodes.end(), is_input)[-1] + 1);
  occurrences_ = Table<uint32_t>::grouped(index(end), [&](auto put) {
    for (uint32_t clause = 0; clause < clauses_.size(); ++clause) {
      for (Edge literal : literals_[clause]) put(index(literal), clause);
    }
  });
  std::vector<uint8_t> best(truth_.begin() + first_, truth_.begin() + end);
  size_t fewest = before;
  InterruptPoll poll;
  for (size_t left = kFlips * clauses_.size(); left > 0 && fewest > 0; --left, poll.tick()) {
    const std::vector<uint32_t>& open = false_[!false_[true].empty()];
    flip(pick(open[random_.below(open.size())]));
    if (!false_[true].empty() || false_[false].size() >= fewest) continue;
    fewest = false_[false].size();
    best.assign(truth_.begin() + first_, truth_.begin() + end);
  }
  std::copy(best.begin(), best.end(), truth_.begin() + first_);
  evaluate();
  return 1 - double(fewest) / before;
}

void Walk::widen(Span<Edge> cube, Level level) {
  Record& record = records_[level_ = level];
  if (++record.calls % kTrialEvery != 0 && record.gain < least_gain_) return;
  find_clauses(cube);
  record.gain = kMemory * record.gain + (1 - kMemory) * search();
  assert(std::all_of(cube.begin(), cube.end(), [&](Edge e) { return truth_[e]; }));
}

}  // namespace dualcnf
