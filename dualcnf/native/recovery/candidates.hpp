// Every definition that the finders propose and the prefix allows.
#pragma once

#include "recovery/finder.hpp"

namespace dualcnf {

using CandidateId = uint32_t;

class Candidates {
 public:
  // `enabled` indexes finders().
  Candidates(const Matrix& matrix, const std::vector<uint8_t>& enabled, const Oracle& oracle);

  CandidateId size() const { return records_.size(); }
  // Those of a variable are first(var) to first(var + 1), the largest first.
  CandidateId first(Var var) const { return first_[var]; }
  Lit output(CandidateId id) const { return records_[id].output; }
  Var variable(CandidateId id) const { return var_of(output(id)); }
  uint32_t weight(CandidateId id) const { return records_[id].size; }
  uint8_t finder(CandidateId id) const { return records_[id].finder; }
  Ambiguity ambiguity(CandidateId id) const { return records_[id].ambiguity; }
  Span<ClauseId> clauses(CandidateId id) const {
    const Record& record = records_[id];
    return {(record.borrowed ? occurrences_.begin() : pool_.data()) + record.start, record.size};
  }
  void prefetch_record(CandidateId id) const { prefetch(records_.data() + id); }

  // Whether the sweep found the variable's definition, which is then its only candidate.
  bool swept(Var var) const { return swept_[var]; }
  // Whether some proposal for the variable mentioned an inner block.
  bool out_of_order(Var var) const { return out_of_order_[var]; }

 private:
  struct Record {
    Lit output;
    uint32_t start, size;
    uint8_t finder;
    Ambiguity ambiguity;
    bool borrowed;  // the clauses are an occurrence list, and are not copied to the pool
  };
  struct Collector;

  Array<Record> sweep(Collector& found);

  Span<ClauseId> occurrences_;
  Array<CandidateId> first_;
  Array<Record> records_;
  Array<ClauseId> pool_;
  std::vector<bool> swept_;
  std::vector<bool> out_of_order_;
};

}  // namespace dualcnf
