// The proof log. It goes straight to a file, as the ids and pivots of each derivation; only once
// the answer is known are the derivations that it needs read back.
#pragma once

#include <cstdio>
#include <memory>

#include "checking/refutation.hpp"
#include "engines/qdpllp/database.hpp"

namespace dualcnf::qdpllp {

class Log {
 public:
  // Works on a duplicate of the descriptor. Errors are std::system_error.
  Log(int descriptor, const Problem& problem, const Trail& trail, Database* databases);

  // Call before backtracking. Constraints are numbered from 1: the given ones, then the learned.
  void derive(uint32_t id, Player player, uint32_t conflict_id, Span<Lit> conflict,
              Span<Lit> pivots);
  void add_cover(uint32_t id, Span<Lit> cube);
  // What the last derivation rests on. `covers` gains the rows of those that it needs.
  Refutation trim(Player loser, Ints& covers);

 private:
  // Analysis drops literals that are false for good; each gets a derivation, named by its variable.
  static constexpr uint32_t kUnit = 1u << 31;

  static constexpr uint32_t kNoStep = 0;  // in the links of a cover, which only list its literals

  void link(Lit pivot, uint32_t id, Span<Lit> lits, Player player);
  void write(uint32_t id);
  const std::vector<Refutation::Link>& read(uint32_t count);  // backwards

  std::unique_ptr<FILE, int (*)(FILE*)> file_;
  const Problem& problem_;
  const Trail& trail_;
  Database* const databases_;
  std::vector<Refutation::Link> links_;
  uint32_t units_ = 0;  // the trail is logged up to here
  uint32_t last_ = 0;
  int64_t end_ = 0;  // of what is still to be read
};

}  // namespace dualcnf::qdpllp
