// Learning by long-distance Q-resolution (Zhang and Malik), the same for clauses and cubes.
// Primaries are resolved in reverse trail order until the constraint is asserting or empty.
//
// It is sound because a reason can only have had secondaries open that are inside its literal, and
// the calculus allows just those to be merged (Balabanov and Jiang, 2012).
#pragma once

#include "core/interrupts.hpp"
#include "engines/qdpllp/database.hpp"
#include "engines/qdpllp/resolvent.hpp"

namespace dualcnf::qdpllp {

struct Learned {
  std::vector<Lit> lits;  // the asserted literal, then the other watch; none if the player has lost
  uint32_t depth = 0;     // to jump back to
  uint32_t glue = 0;      // depths among its literals (Audemard and Simon)
  // In place of all that: a decision that cannot be asserted, and the outer secondary in its way.
  Lit too_early = kNone, obstacle = kNone;
  std::vector<Lit> pivots;  // the primaries that were resolved away, in order
};

class Analysis {
 public:
  // A proof also needs the steps of minimisation among the pivots, which `justify` asks for.
  Analysis(const Problem& problem, const Trail& trail, bool long_distance, bool justify)
      : problem_(problem),
        trail_(trail),
        long_distance_(long_distance),
        justify_(justify),
        resolvent_(problem, trail) {
    grow();
  }
  void grow() {
    resolvent_.grow();
    verdicts_.resize(problem_.size());
    stamps_.resize(problem_.size() + 2);
  }

  // The conflict has no open primary and no true literal. `now` marks the reasons as used.
  const Learned& run(Player player, Database& database, Span<Lit> conflict, uint32_t now);

  const Resolvent& resolvent() const { return resolvent_; }
  uint64_t steps() const { return steps_; }

 private:
  enum class Verdict : uint8_t { kUnknown, kImplied, kNeeded };

  Lit find_asserting(Player player, Database& database, uint32_t now);
  void resolve(Lit primary, Database& database, uint32_t now);
  Lit latest_primary_inside(Lit secondary) const;
  bool asserts(Lit primary);
  void minimise(Database& database, Lit asserted);
  bool implied(Database& database, Lit primary, uint32_t recursion);
  void collect(Lit asserted);

  const Problem& problem_;
  const Trail& trail_;
  const bool long_distance_;  // whether a secondary may be merged
  const bool justify_;
  Resolvent resolvent_;
  Learned learned_;
  Lit obstacle_ = kNone;      // the secondary that last kept a primary from asserting
  Array<Verdict> verdicts_;   // by variable, during minimisation
  std::vector<Lit> judged_;   // those with a verdict
  std::vector<Lit> dropped_;  // by this minimisation
  Array<uint32_t> stamps_;    // by depth, to count glue
  uint32_t stamp_ = 0;
  uint64_t steps_ = 0;
  InterruptPoll poll_;
};

}  // namespace dualcnf::qdpllp
