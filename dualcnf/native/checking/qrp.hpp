// QRP, the trace format of DepQBF and QBFcert (Niemetz and others, 2012), as text or binary.
//
// Reading checks the syntax alone. Nothing in a `Qrp` is trusted until `verify` has made a
// `Refutation` of it.
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "checking/refutation.hpp"
#include "core/sat.hpp"
#include "formats/scanner.hpp"

namespace dualcnf {

// What a file says, right or wrong.
struct Qrp {
  Ints prefix;                 // as the file declares it
  bool of_cubes = false;       // it ends with "r SAT"
  Ints ids;                    // by step, in the file's order
  Table<int32_t> literals;     // by step
  Table<int32_t> antecedents;  // by step: their ids
};

class QrpParser final : public Grammar {
 public:
  void number(int32_t value, int64_t line) override;
  bool word(std::string_view text, int64_t line) override;
  Qrp finish();

 private:
  friend class QrpScanner;
  enum class State {
    kBetween,
    kFormat,
    kVariables,
    kClauses,
    kBlock,
    kLiterals,
    kAntecedents,
    kResult
  };

  void set_result(bool value, int64_t line);

  Qrp qrp_;                                                        // what has been read
  State state_ = State::kBetween;                                  // what the next token belongs to
  bool has_header_ = false, has_result_ = false, binary_ = false;  // what the file has shown
  bool closed_ = false;  // the result came after the steps
  int sign_ = 1;         // of the open block
  int64_t line_ = 1;     // for errors
};

// A binary proof starts and ends as text. In between, numbers have seven bits to the byte, a
// literal is twice its variable plus its sign, and a zero byte stands before each letter.
class QrpScanner {
 public:
  void feed(std::string_view chunk);
  Qrp finish();

 private:
  enum class Mode { kText, kNumbers, kLetter };

  void feed_byte(uint8_t byte);

  QrpParser parser_;         // gets the tokens of either form
  Scanner text_{parser_};    // splits the parts that are text
  Mode mode_ = Mode::kText;  // what the next byte belongs to
  uint64_t number_ = 0;      // the bits so far
  int shift_ = 0;            // how many those are
};

using Write = std::function<void(std::string_view)>;

// Writes the whole file, with one binary resolution to a step. The prefix and the number of clauses
// are those of the refuted formula.
void print_qrp(const Refutation& refutation, IntSpan prefix, size_t clauses, bool binary,
               const Write& write);

struct BadStep : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Verified {
  Refutation refutation;  // the steps that the goal needs
  std::string calculus;   // the weakest that has all of their rules
};

// Checks the steps that lead to the one with the id `goal`, or to the last empty one if that is 0,
// and throws the first BadStep.
// If the clauses are the negated seeds of a DCNF, `residual` is its residual over twins, and a
// negated cover of that is an axiom too.
Verified verify(const Qrp& qrp, IntSpan prefix, IntSpan clauses, std::optional<IntSpan> residual,
                const NewSat& new_sat, int32_t goal);

}  // namespace dualcnf
