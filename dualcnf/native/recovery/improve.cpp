// Simulated annealing on the number of recovered clauses. Peeling cannot tell a gate from an input
// that happens to look like one, nor weigh one large definition against several small ones. Most
// moves here cover a residual clause, so a gap wanders until it meets another or closes.
//
// Every move is an exchange, which keeps the selection sound, and a round counts only if it gains.
// Thesis 7.2.1 leaves the best choice of gates open; this search is our own.
#include <cmath>

#include "core/interrupts.hpp"
#include "core/random.hpp"
#include "recovery/exchange.hpp"

namespace dualcnf {
namespace {

constexpr int kRounds = 3;
constexpr double kHot = 0.8, kCold = 0.15;  // in clauses lost per move
constexpr uint32_t kBlindMoves = 16;        // one move in this many ignores the gaps

class Annealer {
 public:
  Annealer(const Matrix& matrix, const Candidates& candidates, const Allowed& allowed)
      : matrix_(matrix),
        candidates_(candidates),
        covering_(Table<CandidateId>::grouped(matrix.clauses.size(), [&](auto put) {
          for (CandidateId id = 0; id < candidates.size(); ++id) {
            if (!allowed[id]) continue;
            for (ClauseId clause : candidates.clauses(id)) put(clause, id);
          }
        })) {
    for (CandidateId id = 0; id < candidates.size(); ++id) {
      if (allowed[id]) moves_.push_back(id);
    }
  }

  // One round, from hot to cold. It may end worse than it began.
  Selection cool(Selection selection, uint64_t steps) {
    gaps_.clear();
    listed_.assign(matrix_.clauses.size(), false);
    for (ClauseId clause = 0; clause < matrix_.clauses.size(); ++clause) note(selection, clause);
    Exchange exchange(matrix_, candidates_, selection);
    while (exchange.steps() < steps && selection.residual() > 1) {
      poll_.tick();
      const CandidateId id = pick(selection);
      if (id == kNone) break;
      const double temperature = kHot + (kCold - kHot) * exchange.steps() / steps;
      const double chance = (random_.next() + 1.0) / 0x1p32;
      if (!exchange.attempt(id, int64_t(-temperature * std::log(chance)))) continue;
      for (CandidateId loser : exchange.evicted()) {
        for (ClauseId clause : candidates_.clauses(loser)) note(selection, clause);
      }
    }
    return selection;
  }

 private:
  void note(const Selection& selection, ClauseId clause) {
    if (selection.owner[clause] != kNone || listed_[clause] || covering_[clause].empty()) return;
    listed_[clause] = true;
    gaps_.push_back(clause);
  }

  // The next move to try, or kNone if no gap is left.
  CandidateId pick(const Selection& selection) {
    while (!gaps_.empty()) {
      if (random_.below(kBlindMoves) == 0) return moves_[random_.below(moves_.size())];
      ClauseId& gap = gaps_[random_.below(gaps_.size())];
      assert(listed_[gap] && !covering_[gap].empty());
      if (selection.owner[gap] == kNone)
        return covering_[gap][random_.below(covering_[gap].size())];
      listed_[gap] = false;
      gap = gaps_.back();
      gaps_.pop_back();
    }
    return kNone;
  }

  const Matrix& matrix_;               // the formula
  const Candidates& candidates_;       // allowed or not
  std::vector<CandidateId> moves_;     // the allowed ones
  const Table<CandidateId> covering_;  // by clause, the candidates that have it
  std::vector<ClauseId> gaps_;  // every residual clause that could be covered, and stale ones
  std::vector<bool> listed_;    // by clause, whether it is in gaps_
  Random random_;               // one stream for all rounds, so they differ
  InterruptPoll poll_;          // ticks once a move
};

}  // namespace

void improve(const Matrix& matrix, const Candidates& candidates, const Allowed& allowed,
             Selection& selection, uint64_t steps) {
  if (steps == 0 || candidates.size() == 0 || selection.whole(matrix)) return;
  Annealer annealer(matrix, candidates, allowed);
  for (int round = 0; round < kRounds && selection.residual() > 1; ++round) {
    Selection cooled = annealer.cool(selection, steps / kRounds);
    if (cooled.recovered > selection.recovered) selection = std::move(cooled);
  }
}

}  // namespace dualcnf
