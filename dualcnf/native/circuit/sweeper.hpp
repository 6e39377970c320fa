// SAT sweeping, less the SAT solver. The circuit is copied gate by gate. A gate that simulation
// cannot tell from an earlier node becomes a question, and is merged with it if they never differ.
#pragma once

#include <functional>
#include <unordered_map>

#include "circuit/clausifier.hpp"

namespace dualcnf {

class Sweeper {
 public:
  // The game must outlive this. Once the steps are spent, the rest is copied with no question.
  Sweeper(const Circuit& circuit, const Options& options);

  // A literal that says that the next two nodes differ, after the clauses that it needs; or 0 at
  // the end. With neither answer below, the two stay apart.
  int32_t ask(Ints& clauses);
  void on_equivalent();
  void on_counterexample(const std::function<bool(uint32_t)>& in_model);
  Circuit result() const;

 private:
  using Words = std::vector<uint64_t>;  // by old node: its values under 64 assignments

  void simulate(Words& words);
  Edge lookalike(uint32_t node);
  Edge image(Edge edge) const { return images_[var_of(edge)] ^ is_negative(edge); }

  const Circuit& old_;
  const Options options_;
  Gates new_;
  Clausifier clausifier_;
  const Array<uint32_t> fanouts_;
  std::vector<Edge> images_;
  Words hashes_;             // of random simulation, the same for a node and its negation
  std::vector<bool> signs_;  // under the first random assignment
  std::vector<Words> counterexamples_;
  size_t found_ = 0;
  std::unordered_map<uint64_t, std::vector<uint32_t>> classes_;
  Edge candidate_ = kNone;  // what the last node may equal
  int64_t steps_left_;
};

}  // namespace dualcnf
