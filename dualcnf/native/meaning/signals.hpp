// A recovered circuit under random inputs, in which words are looked for.
//
// Simulation only proposes. A word is reported once its function is confirmed: by its very gates,
// or by a SAT solver on a miter that is cut at the operands.
#pragma once

#include <map>

#include "core/definitions.hpp"
#include "core/sat.hpp"
#include "meaning/reading.hpp"

namespace dualcnf {

// A signal's values under 256 assignments.
struct Trace {
  std::array<uint64_t, 4> bits{};

  template <class Join>
  Trace with(const Trace& other, Join join) const {
    Trace out;
    for (size_t i = 0; i < bits.size(); ++i) out.bits[i] = join(bits[i], other.bits[i]);
    return out;
  }
  Trace operator&(const Trace& other) const { return with(other, std::bit_and()); }
  Trace operator|(const Trace& other) const { return with(other, std::bit_or()); }
  Trace operator^(const Trace& other) const { return with(other, std::bit_xor()); }
  Trace operator^(bool flip) const {
    return with(*this, [=](uint64_t x, uint64_t) { return x ^ -uint64_t{flip}; });
  }
  Trace operator~() const { return *this ^ true; }
  bool operator==(const Trace& other) const { return bits == other.bits; }
  bool none() const { return !(bits[0] | bits[1] | bits[2] | bits[3]); }
  int count() const;
  bool varies(int least) const { return least <= count() && count() <= 256 - least; }
  // The same for a trace and its negation, and 0 for the constants.
  uint64_t key() const;
};

using Word = std::vector<Edge>;  // the lowest bit first

// Python numbers the kinds alike.
enum WordKind : int32_t { kAdder = 1, kComparator, kEquality, kMultiplexer, kDecoder };

class Signals {
 public:
  // Of equal variables, one of the `named` is reported.
  Signals(const DefinedCnf& formula, const Variables& variables, const Reading& reading,
          IntSpan named, const NewSat& new_sat, uint64_t steps);

  Trace trace(Edge edge) const { return traces[var_of(edge)] ^ is_negative(edge); }
  Trace simulate(uint32_t gate) const;
  // The file's literal, or 0 for a node inside a definition.
  int32_t literal(Edge edge) const {
    return (is_negative(edge) ? -1 : 1) * literals_[var_of(edge)];
  }
  bool is_and(uint32_t node) const { return gates.is_gate(node) && gates.kind(node) == kAndGate; }
  // The variables that a gate's definition reads, as nodes; none if they are many.
  Span<uint32_t> reads(uint32_t node) const { return reads_[node]; }

  // Whether `result` is what `build` makes of copies of the operands, in the gates that it is
  // given.
  using Build = std::function<Word(Gates&, const std::vector<Word>&)>;
  bool confirms(const std::vector<Word>& operands, const Word& result, const Build& build);
  // A row of the kind and the number of operands, a row for each of those, and one for the result.
  void report(WordKind kind, const std::vector<Word>& operands, const Word& result);
  // The gates between them, operands first. False if more than `most`. None is below `floor`.
  bool cone(const Word& roots, const Word& leaves, uint32_t floor, std::vector<uint32_t>& found);

  Gates gates{0};
  Edge output;
  Array<Trace> traces;        // by node
  std::vector<bool> covered;  // by node: it is part of a confirmed word
  int64_t steps;              // that are left
  Ints rows;                  // what was reported
  size_t score = 0;           // for that: one wide word counts for more than its parts

 private:
  void list_reads();
  bool refutes(const Ints& clauses);

  const NewSat& new_sat_;
  int64_t sat_steps_;  // that are left for miters
  Ints literals_;      // by node
  Table<uint32_t> reads_;
  Array<uint32_t> marks_;  // by node: the last walk that met it
  uint32_t walk_ = 0;
  Array<Edge> copies_;                            // by node, in the miter at hand
  std::map<std::vector<int32_t>, bool> refuted_;  // by a miter's clauses; the steps repeat them
};

void find_adders(Signals& signals);
void find_comparators(Signals& signals);
void find_equalities(Signals& signals);
void find_multiplexers(Signals& signals);
void find_decoders(Signals& signals);

// All five.
Ints find_words(const DefinedCnf& formula, IntSpan named, const NewSat& new_sat, uint64_t steps);

inline Edge majority(Gates& gates, Edge a, Edge b, Edge c) {
  return gates.either(gates.both(a, b), gates.both(gates.differ(a, b), c));
}

}  // namespace dualcnf
