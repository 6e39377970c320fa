// Sequential counters for at most k of n, with k > 1, in Knuth's form of Sinz's encoding (2005).
//
// They are k rows of n - k cells. A cell implies the next in its row, and together with one more
// input the cell above it. An input alone sets a cell of the first row, and past the last row is a
// conflict. So cell j of row r holds once r of the first j + r - 1 inputs do, and k + 1 are too
// many.
#include "core/interrupts.hpp"
#include "recovery/constraints/finders.hpp"

namespace dualcnf::cardinality {
namespace {

class Walker {
 public:
  explicit Walker(const Scene& scene) : scene_(scene), matrix_(scene.matrix) {}

  // From the first cell of the first row.
  bool walk(Lit corner) {
    counter = {kCounter};
    if (!first_row(corner)) return false;
    for (counter.at_most = 1;; ++counter.at_most) {
      for (Lit cell : row_) counter.auxiliaries.push_back(var_of(cell));
      const Span<ClauseId> exits = matrix_.occurrences[negated(row_.back())];
      if (exits.size() != 1 || counter.auxiliaries.size() > matrix_.variables.size()) return false;
      if (size(exits[0]) == 2) return last_row(exits[0]);
      if (size(exits[0]) != 3 || !next_row(exits[0])) return false;
    }
  }

  Constraint counter{kCounter};

 private:
  size_t size(ClauseId clause) const { return matrix_.clauses[clause].size(); }

  // The literal beside these in a clause that has them, and one more.
  Lit other(ClauseId clause, Lit a, Lit b = 0) const {
    Lit sum = a ^ b;
    for (Lit lit : matrix_.clauses[clause]) sum ^= lit;
    return sum;
  }

  // Takes the clause of that size in which the cell implies something, and which has `with`.
  ClauseId take(Lit cell, size_t literals, Lit with = kNone) {
    const Span<ClauseId> clauses = matrix_.occurrences[negated(cell)];
    for (ClauseId clause : clauses.size() <= 2 ? clauses : Span<ClauseId>()) {
      const Span<Lit> lits = matrix_.clauses[clause];
      if (lits.size() != literals || scene_.spent[clause]) continue;
      if (with != kNone && !std::count(lits.begin(), lits.end(), with)) continue;
      counter.clauses.push_back(clause);
      return clause;
    }
    return kNone;
  }

  // The input is whatever sets the cell, other than the clause from the cell before.
  bool enter(Lit cell, ClauseId chain) {
    const Span<ClauseId> clauses = matrix_.occurrences[cell];
    if (clauses.size() != 1u + (chain != kNone)) return false;
    const ClauseId entry = clauses[clauses[0] == chain];
    if (size(entry) != 2 || scene_.spent[entry]) return false;
    counter.clauses.push_back(entry);
    counter.inputs.push_back(negated(other(entry, cell)));
    row_.push_back(cell);
    return true;
  }

  bool first_row(Lit corner) {
    row_.clear();
    if (!enter(corner, kNone)) return false;
    for (ClauseId chain; (chain = take(row_.back(), 2)) != kNone;) {
      const Lit cell = row_.back();
      if (row_.size() > matrix_.variables.size() || !enter(other(chain, negated(cell)), chain))
        return false;
      if (take(cell, 3, negated(counter.inputs.back())) == kNone) return false;
    }
    return row_.size() > 1;
  }

  Lit input_above(size_t column) const { return counter.inputs[column + counter.at_most]; }

  bool next_row(ClauseId last_exit) {
    counter.clauses.push_back(last_exit);
    for (size_t j = 0; j + 1 < row_.size(); ++j) {
      const ClauseId exit = take(row_[j], 3, negated(input_above(j)));
      if (exit == kNone) return false;
      row_[j] = other(exit, negated(row_[j]), negated(input_above(j)));
      if (j > 0 && take(row_[j - 1], 2, row_[j]) == kNone) return false;
    }
    // The last exit has a new cell and a new input. The cell is in one clause negated.
    const Lit below = negated(row_.back());
    for (Lit cell : matrix_.clauses[last_exit]) {
      if (cell == below || matrix_.occurrences[cell].size() != 2 ||
          matrix_.occurrences[negated(cell)].size() != 1 ||
          take(row_.end()[-2], 2, cell) == kNone) {
        continue;
      }
      counter.inputs.push_back(negated(other(last_exit, below, cell)));
      row_.back() = cell;
      return true;
    }
    return false;
  }

  bool last_row(ClauseId last_exit) {
    counter.clauses.push_back(last_exit);
    counter.inputs.push_back(negated(other(last_exit, negated(row_.back()))));
    for (size_t j = 0; j + 1 < row_.size(); ++j) {
      if (take(row_[j], 2, negated(input_above(j))) == kNone) return false;
    }
    return counter.at_most > 1;
  }

  const Scene& scene_;
  const Matrix& matrix_;
  std::vector<Lit> row_;  // the cells at hand
};

}  // namespace

void find_counters(Scene& scene) {
  const Table<ClauseId>& occurrences = scene.matrix.occurrences;
  Walker walker(scene);
  InterruptPoll poll;
  for (Lit lit = 0; lit < occurrences.size(); ++lit, poll.tick()) {
    if (occurrences[lit].size() != 1 || occurrences[negated(lit)].size() != 2) continue;
    if (walker.walk(lit) && scene.add(walker.counter)) scene.spend_last();
  }
}

}  // namespace dualcnf::cardinality
