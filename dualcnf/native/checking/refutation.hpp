// A long-distance Q-refutation (Balabanov and Jiang, 2012) with nothing but its shape: axioms, and
// chains of resolutions.
//
// A search log and a verified QRP file both come down to this. Reducing as early as possible only
// makes a clause stronger, so the shape is enough, and `replay.hpp` gives it its clauses.
#pragma once

#include "core/flat.hpp"
#include "core/literal.hpp"
#include "core/table.hpp"

namespace dualcnf {

struct Refutation {
  struct Link {
    Lit pivot;      // as the running resolvent has it; kNone in a chain's first link
    uint32_t step;  // the earlier step to resolve with, or to start from
  };

  uint32_t size() const { return chains.size(); }
  uint32_t add_axiom(Span<Lit> clause) { return add(clause, {}); }
  uint32_t add_chain(Span<Link> links) { return add({}, links); }

  // A proof by cubes is kept as a refutation of the negated cubes, under the flipped prefix.
  Ints prefix;
  // A row per step in each. A step with no links is an axiom; the last step is empty.
  Table<Lit> axioms;
  Table<Link> chains;

 private:
  uint32_t add(Span<Lit> clause, Span<Link> links) {
    axioms.push_row(clause);
    chains.push_row(links);
    return size() - 1;
  }
};

}  // namespace dualcnf
