// The circuit is copied from its inputs up, and a clause counts for an input only once all else in
// it is copied. So no cycle arises. When that is stuck, the first input that waits stays an input.
#include "preprocessing/circuit/define.hpp"

#include <unordered_set>

#include "preprocessing/circuit/clauses.hpp"
#include "preprocessing/circuit/scopes.hpp"

namespace dualcnf {
namespace {

constexpr size_t kMostClauses = 300;  // in one test

bool clash(Span<Edge> a, Span<Edge> b) {
  return std::any_of(a.begin(), a.end(), [&](Edge edge) {
    return std::find(b.begin(), b.end(), negated(edge)) != b.end();
  });
}

class Round {
 public:
  Round(Elimination& state, Cores& cores)
      : state_(state),
        gates_(state.circuit.gates),
        scopes_(state.circuit, state.kept, state.steps),
        cores_(cores),
        target_(state.blank(images_)),
        levels_(gates_.nodes()),
        missing_(gates_.nodes()),
        first_clause_(gates_.nodes(), kNone),
        ready_(state.kept.size()) {}

  bool run() {
    if (state_.steps <= 0) return false;
    gather_clauses();
    for (uint32_t node = gates_.inputs() + 1; node < gates_.nodes(); ++node)
      missing_[node] = gates_.operands(node).size();
    for (uint32_t input = 1; input <= gates_.inputs(); ++input) {
      images_[input] = kNone;
      if (!may_be_defined(input)) leave(input);
    }
    for (uint32_t next = 1; next <= gates_.inputs(); ++next) {
      propagate();
      if (images_[next] == kNone) leave(next);
    }
    propagate();
    if (defined_.empty()) return false;
    std::vector<Edge> functions;
    for (uint32_t input : defined_) functions.push_back(images_[input]);
    state_.replace(target_, images_, defined_, functions);
    return true;
  }

 private:
  Edge image(Edge edge) const { return images_[var_of(edge)] ^ is_negative(edge); }

  // The AND that might determine an input, or 0.
  uint32_t scope_of(uint32_t input) const {
    const uint32_t top = scopes_.dominator(input);
    const bool fits = top != 0 && !state_.kept[input] && !scopes_.is_monotone(input) &&
                      gates_.kind(top) == kAndGate && scopes_.is_monotone(top) &&
                      scopes_.helps(top, state_.universal(input));
    return fits ? top : 0;
  }

  // Two rows that say that the edge is true. An OR leaves the second empty, and an input or an AND
  // both. No row has a node twice.
  void put_clauses(Edge edge) {
    const uint32_t node = var_of(edge), end = clauses_.size() + 2;
    if (gates_.is_gate(node) && (is_negative(edge) || gates_.kind(node) != kAndGate)) {
      for_each_gate_clause(gates_, edge, [&](bool, Span<Edge> nogood) {
        for (Edge each : nogood) clauses_.push(negated(each));
        clauses_.end_row();
      });
    }
    while (clauses_.size() < end) clauses_.end_row();
  }

  // Those of each operand of those ANDs.
  void gather_clauses() {
    for (uint32_t input = 1; input <= gates_.inputs(); ++input) {
      const uint32_t top = scope_of(input);
      if (top == 0 || first_clause_[top] != kNone) continue;
      first_clause_[top] = clauses_.size();
      for (Edge operand : gates_.operands(top)) put_clauses(operand);
      tops_.resize(clauses_.size(), top);
    }
    occurrences_ = Table<uint32_t>::grouped(gates_.nodes(), [&](auto put) {
      for (uint32_t id = 0; id < clauses_.size(); ++id) {
        for (Edge edge : clauses_[id]) put(var_of(edge), id);
      }
    });
    for (uint32_t id = 0; id < clauses_.size(); ++id) open_.push_back(clauses_[id].size());
    state_.steps -= 4 * clauses_.values().size();
  }

  // Whether the clauses, without the input, have no model. Leaves them so in `rests_`.
  bool determine(uint32_t input, Span<uint32_t> ids) {
    if (state_.steps <= 0 || ids.size() < 2 || ids.size() > kMostClauses) return false;
    check_interrupt();
    rests_ = {};
    for (uint32_t id : ids) {
      for (Edge edge : clauses_[id]) {
        if (var_of(edge) != input) rests_.push(edge);
      }
      rests_.end_row();
    }
    core_ = cores_.find(rests_);
    return !core_.empty();
  }

  bool may_be_defined(uint32_t input) {
    const uint32_t top = scope_of(input);
    std::vector<uint32_t> ids;
    for (uint32_t id : occurrences_[input]) {
      if (tops_[id] == top) ids.push_back(id);
    }
    return ids.size() > kMostClauses || determine(input, ids);
  }

  void leave(uint32_t input) { settle(input, make_lit(input), scopes_.level(input)); }
  void settle(uint32_t node, Edge edge, Level level) {
    images_[node] = edge;
    levels_[node] = level;
    settled_.push_back(node);
  }

  void propagate() {
    while (!settled_.empty()) {
      std::vector<uint32_t> touched;
      while (!settled_.empty()) {
        const uint32_t node = settled_.back();
        settled_.pop_back();
        for (uint32_t reader : scopes_.readers(node)) {
          if (--missing_[reader] == 0) copy(reader);
        }
        for (uint32_t id : occurrences_[node]) {
          if (--open_[id] == 1) offer(id, touched);
        }
      }
      std::sort(touched.begin(), touched.end());
      touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
      for (uint32_t input : touched) {
        if (determine(input, ready_[input])) define(input);
      }
    }
  }

  // To the one input that the clause still waits for.
  void offer(uint32_t id, std::vector<uint32_t>& touched) {
    uint32_t input = 0;
    Level level = 0;
    for (Edge edge : clauses_[id]) {
      if (images_[var_of(edge)] == kNone) input = var_of(edge);
      level = std::max(level, levels_[var_of(edge)]);
    }
    if (input == 0 || gates_.is_gate(input)) return;
    if (scope_of(input) != tops_[id] || level > scopes_.level(input)) return;
    ready_[input].push_back(id);
    touched.push_back(input);
  }

  void copy(uint32_t gate) {
    Level level = 0;
    for (Edge edge : gates_.operands(gate)) level = std::max(level, levels_[var_of(edge)]);
    uint32_t id = first_clause_[gate];
    if (id == kNone) return settle(gate, state_.copy(gate, images_, target_), level);
    std::vector<Edge> left;
    for (Edge edge : gates_.operands(gate)) {
      if (!met_.count(id) || (!clauses_[id + 1].empty() && !met_.count(id + 1)))
        left.push_back(image(edge));
      id += 2;
    }
    settle(gate, target_.gates.all(left), level);
  }

  // The input's literal holds unless one of the used clauses forbids it. The sign with the shorter
  // clauses is taken, and those of the other are met too if they clash with all of these.
  void define(uint32_t input) {
    const std::vector<uint32_t>& ids = ready_[input];
    std::vector<uint32_t> sides[2];  // by the input's sign: rows of `rests_`
    size_t sizes[2] = {};
    for (uint32_t row : core_) {
      const Span<Edge> clause = clauses_[ids[row]];
      const bool negative = std::count(clause.begin(), clause.end(), make_lit(input, true));
      sides[negative].push_back(row), sizes[negative] += clause.size();
    }
    const bool negative = sizes[1] <= sizes[0];
    Table<Edge> rests;
    Level level = 0;
    for (uint32_t row : sides[negative]) {
      met_.insert(ids[row]);
      for (Edge edge : rests_[row]) {
        rests.push(image(edge));
        level = std::max(level, levels_[var_of(edge)]);
      }
      rests.end_row();
    }
    for (uint32_t row : sides[!negative]) {
      const auto clashes = [&](uint32_t other) { return clash(rests_[row], rests_[other]); };
      if (std::all_of(sides[negative].begin(), sides[negative].end(), clashes))
        met_.insert(ids[row]);
    }
    assert(level <= scopes_.level(input));
    state_.steps -= sizes[0] * sizes[1];
    defined_.push_back(input);
    settle(input, target_.gates.conjunction(rests) ^ !negative, level);
  }

  Elimination& state_;
  const Gates& gates_;
  Scopes scopes_;
  Cores& cores_;
  std::vector<uint32_t> core_;  // of the last test: rows of `rests_`
  Elimination::Images images_;  // kNone until a node is settled
  Circuit target_;
  Array<Level> levels_;                       // by settled node: of its image
  Array<uint32_t> missing_;                   // by gate: operands that it waits for
  Array<uint32_t> first_clause_;              // by node, if it is one of the ANDs
  Table<Edge> clauses_, rests_;               // of those ANDs, and of the last test
  Array<uint32_t> tops_, open_;               // by clause: its AND, and edges that it waits for
  Table<uint32_t> occurrences_;               // by node: clauses
  std::vector<std::vector<uint32_t>> ready_;  // by input: clauses that wait for it alone
  std::unordered_set<uint32_t> met_;          // clauses that the functions make true
  std::vector<uint32_t> settled_, defined_;   // nodes whose readers do not know yet; inputs
};

}  // namespace

Eliminated define_inputs(const Circuit& circuit, IntSpan kept, uint64_t steps,
                         const NewSat& new_sat) {
  Elimination state(circuit, kept, steps);
  Cores cores(new_sat, state.steps);
  while (Round(state, cores).run()) continue;
  return state.result();
}

}  // namespace dualcnf
