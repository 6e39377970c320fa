// QRP, the trace format of DepQBF and QBFcert.
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "proof/refutation.hpp"
#include "text/scanner.hpp"

namespace dualcnf {

// What a file says, right or wrong.
struct Qrp {
  Ints prefix;
  bool of_cubes = false;  // it ends with "r SAT"
  Ints ids;
  Table<int32_t> literals;
  Table<int32_t> antecedents;
};

class QrpParser final : public Grammar {
 public:
  void number(int32_t value, int64_t line) override;
  bool word(std::string_view text, int64_t line) override;
  Qrp finish();

 private:
  enum class State {
    kStart,
    kFormat,
    kVariables,
    kClauses,
    kBetween,
    kBlock,
    kLiterals,
    kAntecedents,
    kResult,
    kEnd
  };

  Qrp qrp_;
  State state_ = State::kStart;
  int sign_ = 1;  // of the open block
  int64_t line_ = 1;
};

// Writes the steps, one binary resolution each, without header or result.
void print_qrp(const Refutation& refutation, const std::function<void(std::string_view)>& write);

struct BadStep : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Verified {
  Refutation refutation;
  std::string calculus;
};

// A model of the clauses, if they have one.
using Satisfy = std::function<std::optional<Ints>(Ints clauses)>;

// Checks the steps that lead to the one with the id `goal`, or to the last empty one if that is 0,
// and throws the first BadStep.
Verified verify(const Qrp& qrp, IntSpan prefix, IntSpan clauses, const Satisfy& satisfy,
                int32_t goal);

}  // namespace dualcnf
