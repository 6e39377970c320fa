// Every definition that the finders propose and the prefix allows.
//
// A proposal with an input in an inner block is dropped (thesis 7.2.2, condition 2): the output
// would be chosen before that input is known. Each candidate is thus sound on its own. They may
// share clauses and form cycles, which selection resolves.
#pragma once

#include "recovery/finder.hpp"
#include "recovery/settings.hpp"

namespace dualcnf {

using CandidateId = uint32_t;

class Candidates {
 public:
  Candidates(const Matrix& matrix, const Settings& settings);

  CandidateId size() const { return records_.size(); }
  // Those of a variable are first(var) to first(var + 1), the largest first.
  CandidateId first(Var var) const { return first_[var]; }
  Lit output(CandidateId id) const { return records_[id].output; }
  Var variable(CandidateId id) const { return var_of(output(id)); }
  // How many clauses it has.
  uint32_t weight(CandidateId id) const { return records_[id].size; }
  uint8_t finder(CandidateId id) const { return records_[id].finder; }
  Ambiguity ambiguity(CandidateId id) const { return records_[id].ambiguity; }
  bool one_sided(CandidateId id) const { return ambiguity(id) == Ambiguity::kOneSided; }
  bool guarded(CandidateId id) const { return records_[id].guarded; }
  Span<ClauseId> clauses(CandidateId id) const { return clauses(records_[id]); }
  void prefetch_record(CandidateId id) const { prefetch(records_.data() + id); }

  // Whether the sweep found the variable's definition, which is then its only candidate.
  bool swept(Var var) const { return swept_[var]; }
  // Whether some proposal for the variable mentioned an inner block.
  bool out_of_order(Var var) const { return out_of_order_[var]; }

 private:
  struct Record {
    Lit output;            // the literal that is defined
    uint32_t start, size;  // of its clauses, in pool_ or occurrences_
    uint8_t finder;        // indexes finders()
    Ambiguity ambiguity;   // the finder's
    bool borrowed;         // the clauses are an occurrence list, and are not copied to the pool
    bool guarded;          // they leave the output free while a guard is true
  };
  struct Collector;

  Span<ClauseId> clauses(const Record& record) const {
    return {(record.borrowed ? occurrences_.begin() : pool_.data()) + record.start, record.size};
  }
  Array<Record> sweep(Collector& found);
  void match_patterns(Collector& found);
  void look_closer(Collector& found, bool under_guards);
  void sort_last(CandidateId from);

  Span<ClauseId> occurrences_;      // the matrix's lists, end to end
  Array<CandidateId> first_;        // by variable, and one more for the end
  Array<Record> records_;           // by candidate
  Array<ClauseId> pool_;            // the clauses of the candidates that borrow none
  std::vector<bool> swept_;         // by variable
  std::vector<bool> out_of_order_;  // by variable
};

}  // namespace dualcnf
