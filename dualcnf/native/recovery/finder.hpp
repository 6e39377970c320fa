// The interface of a definition finder (the pattern matching of thesis 7.2.1).
//
// A finder looks at the clauses around one existential variable and proposes sets of them that
// define it. It need not care about the prefix, cycles or other proposals: selection sees to those.
// Nor about a guard, which is hidden from it. But nothing here checks that a proposal is a
// definition, so each finder says why its own are. To add one, put a file in finders/ that ends
// with a `Registration`.
#pragma once

#include <string_view>
#include <vector>

#include "recovery/neighbourhood.hpp"

namespace dualcnf {

// When several definitions are ready, those earlier in this list go first: the fewer ways there are
// to read a pattern, the more likely it is the encoder's own.
enum class Ambiguity : uint8_t {
  kDirected,     // the clauses single out their output
  kSymmetric,    // any of the variables could be the output
  kOneSided,     // an I-definition: nearly any literal has one
  kEquivalence,  // a wrong side would block a larger gate (thesis 7.2.4)
  kConstant,     // a unit clause, which is more often the circuit's root
};

class Proposals {
 public:
  // `clauses` must allow exactly one value of `output`, whatever their other variables are. For an
  // I-definition they are instead all the clauses that contain the literal `output`.
  virtual void propose(Lit output, Span<ClauseId> clauses) = 0;
  // The same for a gate under several guards: it may allow both values where every clause on its
  // variable holds anyway.
  virtual void propose_guarded(Lit output, Span<ClauseId> clauses) = 0;

 protected:
  ~Proposals() = default;
};

struct Finder {
  std::string_view kind;                           // its name in reports
  std::string_view groups;                         // the words of --recover that turn it on
  Ambiguity ambiguity;                             // of all its proposals
  void (*find)(const Neighbourhood&, Proposals&);  // proposes definitions of the centre
  bool semantic = false;  // it runs only where patterns leave clauses, and sees the clashing ones
};

// All finders, sorted by ambiguity and then by kind.
const std::vector<Finder>& finders();

// A static one adds its finder to finders() when the module loads.
struct Registration {
  explicit Registration(const Finder& finder);
};

}  // namespace dualcnf
