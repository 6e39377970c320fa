// One player's constraints: storage, watched literals, propagation and forgetting.
//
// A constraint is unit when it has no true literal, one open primary, and no open secondary
// outside that primary. It is watched by two primaries, or by a primary and a secondary outside
// it; while both are open it cannot be unit. A merged literal is stored as both of its signs.
#pragma once

#include "engines/qdpllp/trail.hpp"

namespace dualcnf::qdpllp {

struct Constraint {
  static constexpr uint32_t kHeader = 5;  // words before the literals

  uint32_t size;
  uint32_t cursor;  // where the last search for a watch ended
  uint32_t id;      // its name in a proof
  uint32_t used;    // when it last served in an analysis
  uint32_t glue;    // decision levels among its literals when it was learned; 0 keeps it

  Lit* begin() { return &glue + 1; }
  Lit* end() { return begin() + size; }
  Span<Lit> lits() const { return {&glue + 1, size}; }
};

class Database {
 public:
  Database(Player player, const Problem& problem, Trail& trail)
      : player_(player),
        satisfying_(Trail::kTrue | Trail::kExcused << player),
        problem_(problem),
        trail_(trail) {
    grow();
  }
  void grow() { watches_.resize(2 * size_t{problem_.size()}); }

  // The first two literals must be a valid pair of watches.
  Ref add(Span<Lit> lits, uint32_t id, uint32_t glue, uint32_t now);
  // What was added so far, seed cubes included, is never forgotten.
  void seal() { first_learned_ = arena_.size(); }
  Constraint& operator[](Ref ref) { return *reinterpret_cast<Constraint*>(&arena_[ref]); }

  bool settled() const { return head_ == trail_.size(); }
  // Returns a constraint that the player can no longer satisfy, or kNone.
  Ref propagate();
  void backtrack() { head_ = std::min(head_, trail_.size()); }

  // Forgets about half of what was learned.
  void reduce();
  size_t learned() const { return learned_; }
  size_t learned_words() const { return arena_.size() - first_learned_; }
  uint64_t steps() const { return steps_; }

 private:
  struct Watch {
    Lit blocker;  // if it is true, the constraint need not be read
    Ref ref : 31;
    bool binary : 1;
  };
  enum class Visit { kKeep, kDrop, kConflict };

  Visit visit(Watch& watch, Lit falsified);
  void watch(Ref ref, Lit lit, Lit blocker, bool binary) {
    watches_[lit].push_back({blocker, ref & 0x7fffffff, binary});
  }
  void watch_both(Ref ref);
  Ref next(Ref ref) { return ref + Constraint::kHeader + (*this)[ref].size; }
  void compact(const std::vector<Ref>& kept);

  const Player player_;
  const uint8_t satisfying_;  // the bits of a cell that satisfy a constraint
  const Problem& problem_;
  Trail& trail_;
  Array<uint32_t> arena_;                    // the constraints, each a header and its literals
  std::vector<std::vector<Watch>> watches_;  // by literal; some are stale
  Ref first_learned_ = kNone;                // those before it never move
  size_t learned_ = 0;                       // that may be forgotten
  uint32_t head_ = 0;                        // the trail is propagated up to here
  uint64_t steps_ = 0;
};

}  // namespace dualcnf::qdpllp
