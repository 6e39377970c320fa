// Root-first peeling: the first selection among the candidates, in linear time.
//
// Variables leave the formula in the reverse of the reference ordering (thesis 7.2.2), and one that
// leaves closes every clause that it is still in. A definition takes open clauses only, so its
// inputs leave later: no cycle can arise, and none is searched for. A variable is ready when its
// open clauses are exactly one of its candidates. When none is ready, the one that gives up the
// fewest clauses goes.
#include <deque>
#include <queue>

#include "core/interrupts.hpp"
#include "recovery/selection.hpp"

namespace dualcnf {
namespace {

class Peeler {
 public:
  Peeler(const Matrix& matrix, const Candidates& candidates, const Allowed& allowed,
         Selection& selection)
      : matrix_(matrix),
        candidates_(candidates),
        allowed_(allowed),
        selection_(selection),
        nodes_(matrix.variables.size()),
        closed_(matrix.clauses.size()),
        next_rank_(matrix.variables.size()) {}

  void run() {
    if (selection_.recovered > 0) start_above();
    for (Var var = nodes_.size(); var-- > 0;) {
      if (above_ || !candidates_.swept(var)) continue;
      selection_.add(candidates_, var, candidates_.first(var));
      selection_.rank[var] = next_rank_--;
      for (ClauseId clause : candidates_.clauses(candidates_.first(var))) closed_[clause] = true;
    }
    for (Var var = 0; var < nodes_.size(); ++var) {
      if (selection_.chosen[var] == kNone) start(var);
    }
    for (ClauseId clause = 0; clause < matrix_.clauses.size(); ++clause) {
      if (matrix_.clauses[clause].size() == 1 && !closed_[clause]) close(clause);
    }
    cascade();
    // Roots that are no unit clauses, and gates that nothing uses.
    stuck_before_ = true;
    for (Var var = 0; var < nodes_.size(); ++var) enqueue(var);
    for (cascade(); !costly_.empty(); cascade()) {
      const auto [cost, var] = costly_.top();
      costly_.pop();
      if (nodes_[var].weight && cost == cost_of(var)) try_to_define(var);
    }
  }

 private:
  struct Node {
    uint32_t open = 0;      // open clauses that the variable could be defined with
    uint32_t weight = 0;    // of `best`; 0 once the variable is defined or out of candidates
    CandidateId best = 0;   // the largest candidate that is not known to have a closed clause
    Ambiguity ambiguity{};  // of `best`
    bool reached = false;   // some closed clause has the variable
  };
  using Cost = int64_t;                 // of defining a variable that is not ready
  static constexpr size_t kBatch = 32;  // variables whose cache misses overlap

  void start_above() {
    next_rank_ += *std::max_element(selection_.rank.begin(), selection_.rank.end());
    for (ClauseId clause = 0; clause < closed_.size(); ++clause)
      closed_[clause] = selection_.owner[clause] != kNone;
    above_ = true;
  }

  // Counts the open clauses. Only definitions have closed any so far.
  void start(Var var) {
    Node& node = nodes_[var];
    point_at(var, candidates_.first(var));
    if (node.weight == 0) return;
    for (Lit lit : both_literals(var)) {
      for (ClauseId clause : matrix_.occurrences[lit]) {
        if (!matrix_.innermost(var, clause)) continue;
        const bool closed = selection_.recovered > 0 && closed_[clause];
        node.open += !closed;
        node.reached |= closed;
      }
    }
    // It is a guard of a gate below, so it cannot rank above that.
    if (above_ && node.reached) node.weight = 0;
    if (node.weight && node.reached) enqueue(var);
  }

  // Makes the first allowed candidate from `id` on the best, if it is still one of the variable's.
  void point_at(Var var, CandidateId id) {
    Node& node = nodes_[var];
    const auto exists = [&] { return id < candidates_.size() && candidates_.variable(id) == var; };
    while (exists() && !allowed_[id]) ++id;
    node.best = id;
    node.weight = exists() ? candidates_.weight(id) : 0;
    if (node.weight) node.ambiguity = candidates_.ambiguity(id);
  }

  // The clauses given up decide; then being reached, the ambiguity, and the clauses gained.
  Cost cost_of(Var var) const {
    const Node& node = nodes_[var];
    assert(0 < node.weight && node.weight <= node.open);
    const Cost loss = Cost{node.open} - node.weight;
    return (loss << 32) + (!node.reached << 28) + (Cost(node.ambiguity) << 24) -
           std::min<uint32_t>(node.weight, (1 << 24) - 1);
  }

  void enqueue(Var var) {
    Node& node = nodes_[var];
    while (node.weight > node.open) point_at(var, node.best + 1);
    if (node.weight == 0) return;
    if (node.weight == node.open && node.reached) {
      ready_[size_t(node.ambiguity)].push_back(var);
    } else if (stuck_before_) {
      costly_.emplace(cost_of(var), var);
    }
  }

  void close(ClauseId clause) {
    assert(!closed_[clause] && "a clause closes once");
    closed_[clause] = true;
    for (Lit lit : matrix_.clauses[clause]) {
      const Var var = var_of(lit);
      if (!matrix_.innermost(var, clause)) continue;
      assert(nodes_[var].weight == 0 || nodes_[var].open > 0);
      --nodes_[var].open;  // meaningless, and unused, without a candidate
      nodes_[var].reached = true;
      enqueue(var);
    }
  }

  // Defines ready variables, the least ambiguous first, until none is left.
  void cascade() {
    for (size_t tier = 0; tier < std::size(ready_);) {
      std::deque<Var>& queue = ready_[tier];
      if (queue.empty()) {
        ++tier;
        continue;
      }
      // An ambiguous step should wait for what the last one made ready, unless very many are due.
      const size_t count = std::min(kBatch, tier == 0 ? queue.size() : 1 + queue.size() / kBatch);
      batch_.assign(queue.begin(), queue.begin() + count);
      queue.erase(queue.begin(), queue.begin() + count);
      if (count > 1) prefetch_batch();
      for (Var var : batch_) {
        const Node& node = nodes_[var];
        if (node.weight && node.weight == node.open && size_t(node.ambiguity) == tier) {
          try_to_define(var);
        }
      }
      tier = 0;
    }
  }

  // Defining a variable follows a chain of loads, each a cache miss on a large circuit. Taking
  // one link at a time for a whole batch lets the misses overlap.
  void prefetch_batch() {
    constexpr size_t kSmall = 16;
    const auto small = [&](Var var) { return nodes_[var].weight - 1 < kSmall; };
    for (Var var : batch_) candidates_.prefetch_record(nodes_[var].best);
    for (Var var : batch_) {
      if (small(var)) prefetch(candidates_.clauses(nodes_[var].best).begin());
    }
    ahead_.clear();
    for (Var var : batch_) {
      prefetch(&selection_.chosen[var]);
      prefetch(&selection_.rank[var]);
      if (!small(var)) continue;
      for (ClauseId clause : candidates_.clauses(nodes_[var].best)) ahead_.push_back(clause);
    }
    for (ClauseId clause : ahead_) {
      matrix_.clauses.prefetch_start(clause);
      prefetch(&matrix_.first_inner[clause]);
      prefetch(&closed_[clause]);
      prefetch(&selection_.owner[clause]);
    }
    for (ClauseId clause : ahead_) matrix_.clauses.prefetch_row(clause);
    for (ClauseId clause : ahead_) {
      const Span<Lit> lits = matrix_.clauses[clause];
      for (size_t i : {size_t{0}, size_t{1}, size_t{2}}) {
        prefetch(&nodes_[var_of(lits[std::min(i, lits.size() - 1)])]);
      }
    }
  }

  void try_to_define(Var var) {
    poll_.tick();
    Node& node = nodes_[var];
    const Span<ClauseId> clauses = candidates_.clauses(node.best);
    if (std::any_of(clauses.begin(), clauses.end(), [&](ClauseId c) { return closed_[c]; })) {
      point_at(var, node.best + 1);
      return enqueue(var);
    }
    assert(next_rank_ > 0);
    node.weight = 0;
    selection_.add(candidates_, var, node.best);
    selection_.rank[var] = next_rank_--;
    for (ClauseId clause : clauses) close(clause);
    if (node.open == 0) return;
    // The rest is given up: it stays residual.
    for (Lit lit : both_literals(var)) {
      for (ClauseId clause : matrix_.occurrences[lit]) {
        if (!closed_[clause] && matrix_.innermost(var, clause)) close(clause);
      }
    }
  }

  const Matrix& matrix_;          // the formula
  const Candidates& candidates_;  // to choose from
  const Allowed& allowed_;        // by candidate
  Selection& selection_;          // the definitions so far
  Array<Node> nodes_;             // by variable
  Array<uint8_t> closed_;         // by clause, whether it is owned, given up or a unit
  uint32_t next_rank_;            // counts down, since outputs leave before their inputs
  std::deque<Var> ready_[size_t(Ambiguity::kConstant) + 1];  // by ambiguity; stale entries stay
  std::vector<Var> batch_;                                   // the ready variables at hand
  std::vector<ClauseId> ahead_;                              // their clauses, to prefetch
  using Entry = std::pair<Cost, Var>;
  std::priority_queue<Entry, Array<Entry>, std::greater<>> costly_;  // the others, cheapest first
  bool stuck_before_ = false;  // costly_ is filled only once the first cascade has ended
  bool above_ = false;         // there were definitions before this began
  InterruptPoll poll_;         // ticks once an attempt
};

}  // namespace

void peel(const Matrix& matrix, const Candidates& candidates, const Allowed& allowed,
          Selection& selection) {
  Peeler(matrix, candidates, allowed, selection).run();
}

}  // namespace dualcnf
