// Checks that the records of a DCNF fit together.
//
// These are the conditions of thesis 7.2.2 that take no reasoning: a defined variable is
// existential and follows its inputs; its twin is universal, its own, and no further out than those
// inputs; clauses have no twins, and cubes no defined variables. The kernels take all that for
// granted.
#include "core/variables.hpp"
#include "formats/document.hpp"

namespace dualcnf {
namespace {

class Validator {
 public:
  explicit Validator(const Document& dcnf)
      : variables_(dcnf.prefix),
        rank_(variables_.size(), 0),
        twin_(variables_.size(), kNone),
        is_twin_(variables_.size()),
        has_clause_(variables_.size()),
        seen_(variables_.size(), 0) {}

  void twins(IntSpan pair, int64_t line) {
    if (pair.size() != 2 || pair[0] < 0 || pair[1] < 0) {
      throw SyntaxError(line, "a 't' line takes two variables");
    }
    check_row(pair, line);
    const Var defined = variables_.find(pair[0]), twin = variables_.find(pair[1]);
    if (variables_.universal(defined)) fail(line, pair[0], "is universal and cannot be defined");
    if (!variables_.universal(twin)) fail(line, pair[1], "is a twin and must be universal");
    if (rank_[defined]) fail(line, pair[0], "has two twins");
    if (is_twin_[twin]) fail(line, pair[1], "is the twin of two variables");
    rank_[defined] = ++definitions_;
    twin_[defined] = twin;
    is_twin_[twin] = true;
  }

  void clause(IntSpan row, int32_t owner, int64_t line) {
    check_row(row, line);
    for (int32_t literal : row) {
      if (is_twin_[variables_.find(literal)]) fail(line, literal, "is a twin, but in a clause");
    }
    if (owner == 0) return;
    const Var output = variables_.find(owner);
    if (!rank_[output]) fail(line, owner, "is defined here but has no 't' line");
    has_clause_[output] = true;
    for (int32_t literal : row) {
      const Var input = variables_.find(literal);
      if (input == output) continue;
      if (rank_[input] > rank_[output] || variables_.level(input) > variables_.level(output)) {
        fail(line, literal, "comes after " + std::to_string(owner) + ", which it helps to define");
      }
      if (variables_.level(rank_[input] ? twin_[input] : input) > variables_.level(twin_[output])) {
        fail(line, owner, "has its twin further out than its input " + name(literal));
      }
    }
  }

  void has_definition(int32_t defined, int64_t line) const {
    if (!has_clause_[variables_.find(defined)]) fail(line, defined, "has a twin but no 'g' line");
  }

  void cube(IntSpan row, int64_t line) {
    check_row(row, line);
    for (int32_t literal : row) {
      if (rank_[variables_.find(literal)]) fail(line, literal, "is defined, but in a cube");
    }
  }

 private:
  static std::string name(int32_t literal) { return std::to_string(std::abs(literal)); }
  [[noreturn]] static void fail(int64_t line, int32_t literal, const std::string& cause) {
    throw SyntaxError(line, "variable " + name(literal) + " " + cause);
  }

  void check_row(IntSpan row, int64_t line) {
    ++rows_;
    for (int32_t literal : row) {
      const Var var = variables_.find(literal);
      if (var == kNone) fail(line, literal, "is not in the prefix");
      if (seen_[var] == rows_) fail(line, literal, "occurs twice in one record");
      seen_[var] = rows_;
    }
  }

  const Variables variables_;     // the prefix; each array below is by variable
  Array<uint32_t> rank_;          // place among the 't' lines, from 1; 0 if undefined
  Array<Var> twin_;               // kNone if undefined
  std::vector<bool> is_twin_;     // some 't' line has it second
  std::vector<bool> has_clause_;  // some 'g' line has it first
  Array<uint32_t> seen_;          // the last row that held the variable
  uint32_t definitions_ = 0;      // 't' lines so far
  uint32_t rows_ = 0;             // records so far, of all kinds
};

}  // namespace

void validate_dcnf(const Document& dcnf, const RecordLines& lines) {
  assert(dcnf.owners.size() == count_rows(dcnf.clauses));
  assert(lines.clauses.size() == dcnf.owners.size());
  Validator validator(dcnf);
  size_t i = 0;
  for_each_row(dcnf.twins, [&](IntSpan pair) { validator.twins(pair, lines.twins[i++]); });
  i = 0;
  for_each_row(dcnf.clauses, [&](IntSpan row) {
    validator.clause(row, dcnf.owners[i], lines.clauses[i]);
    ++i;
  });
  i = 0;
  for_each_row(dcnf.twins,
               [&](IntSpan pair) { validator.has_definition(pair[0], lines.twins[i++]); });
  i = 0;
  for_each_row(dcnf.cubes, [&](IntSpan row) { validator.cube(row, lines.cubes[i++]); });
}

}  // namespace dualcnf
