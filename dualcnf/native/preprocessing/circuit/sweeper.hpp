// SAT sweeping (Kuehlmann, 2004), less the SAT solver.
//
// The circuit is copied gate by gate. A gate that simulation cannot tell from an earlier node
// becomes a question, and is merged with it if they never differ. Simulation only proposes: each
// merge rests on a SAT call over all inputs, so the output stays the same function under any
// prefix.
#pragma once

#include <functional>
#include <unordered_map>

#include "preprocessing/circuit/clausifier.hpp"

namespace dualcnf {

class Sweeper {
 public:
  // The circuit must outlive this. Once the steps are spent, the rest is copied with no question.
  // With `of_functions` every gate counts, and none comes to read a later input than it did.
  Sweeper(const Circuit& circuit, uint64_t steps, const Options& options,
          bool of_functions = false);

  // A literal that says that the next two nodes differ, after the clauses that it needs; or 0 at
  // the end. With neither answer below, the two stay apart.
  int32_t ask(Ints& clauses);
  // The literal is unsatisfiable.
  void on_equivalent();
  // It has a model, which from now on tells other pairs apart too.
  void on_counterexample(const std::function<bool(uint32_t)>& in_model);
  Circuit result() const;

 protected:
  Edge image(Edge edge) const { return images_[var_of(edge)] ^ is_negative(edge); }
  const Gates& copy() const { return new_; }

 private:
  using Words = std::vector<uint64_t>;  // by old node: its values under 64 assignments

  void simulate(Words& words);
  Edge lookalike(uint32_t node);

  const Circuit& old_;             // what is swept
  const Options options_;          // for simplifying the result
  Gates new_;                      // the copy so far
  Clausifier clausifier_;          // of the copy
  const Array<uint32_t> fanouts_;  // by old node
  Array<uint32_t> last_inputs_;    // by old node, of functions: the last that it reads
  std::vector<Edge> images_;       // by old node, as far as they are copied
  Words hashes_;                   // of random simulation, the same for a node and its negation
  std::vector<bool> signs_;        // under the first random assignment
  std::vector<Words> counterexamples_;  // simulations of the models, 64 to each
  size_t found_ = 0;                    // how many models
  std::unordered_map<uint64_t, std::vector<uint32_t>> classes_;  // unmerged nodes, by hash
  Edge candidate_ = kNone;                                       // what the last node may equal
  int64_t steps_left_;                                           // of the budget
};

}  // namespace dualcnf
