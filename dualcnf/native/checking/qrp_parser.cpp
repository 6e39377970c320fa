#include "checking/qrp.hpp"
#include "core/interrupts.hpp"
#include "formats/complaints.hpp"
#include "formats/document.hpp"

namespace dualcnf {

void QrpParser::number(int32_t value, int64_t line) {
  line_ = line;
  if (value < 0 && state_ != State::kLiterals) throw SyntaxError(line, "a negative number");
  switch (state_) {
    case State::kLiterals:
      if (value != 0) return qrp_.literals.push(value);
      qrp_.literals.end_row();
      state_ = State::kAntecedents;
      return;
    case State::kAntecedents:
      if (value != 0) return qrp_.antecedents.push(value);
      qrp_.antecedents.end_row();
      state_ = State::kBetween;
      return;
    case State::kBetween:
      if (closed_ || !has_header_) break;
      if (value == 0) throw SyntaxError(line, "a step starts with its id, which is not 0");
      qrp_.ids.push_back(value);
      state_ = State::kLiterals;
      return;
    case State::kBlock:
      if (value != 0) return qrp_.prefix.push_back(sign_ * value);
      state_ = State::kBetween;
      return;
    case State::kVariables:
    case State::kClauses:
      state_ = state_ == State::kVariables ? State::kClauses : State::kBetween;
      return;
    case State::kResult:  // with --qdo, DepQBF ends in "r s cnf VALUE VARIABLES CLAUSES"
      if (value > 1) break;
      set_result(value, line);
      state_ = State::kVariables;
      return;
    case State::kFormat:
      break;
  }
  throw SyntaxError(line, "a number outside the steps of the proof");
}

bool QrpParser::word(std::string_view text, int64_t line) {
  line_ = line;
  std::string lower(text);
  for (char& c : lower) c = 'A' <= c && c <= 'Z' ? c - 'A' + 'a' : c;
  const bool between = state_ == State::kBetween;
  if (lower[0] == '#' || (between && (lower[0] == 'c' || (closed_ && lower == "v")))) return true;
  if (between && !has_header_ && lower == "p") {
    state_ = State::kFormat;
  } else if (state_ == State::kFormat && (lower == "qrp" || lower == "bqrp")) {
    has_header_ = true;
    binary_ = lower == "bqrp";
    state_ = State::kVariables;
  } else if (between && qrp_.ids.empty() && (lower == "a" || lower == "e")) {
    sign_ = lower == "a" ? -1 : 1;
    state_ = State::kBlock;
  } else if (between && lower == "r") {
    state_ = State::kResult;
  } else if (state_ == State::kResult && (lower == "sat" || lower == "unsat")) {
    set_result(lower == "sat", line);
    state_ = State::kBetween;
  } else if (state_ != State::kResult || (lower != "s" && lower != "cnf")) {
    throw SyntaxError(line, complain_of_word(text, Place::kInRecord));
  }
  return false;
}

void QrpParser::set_result(bool value, int64_t line) {
  if (has_result_ && value != qrp_.of_cubes) throw SyntaxError(line, "two results that differ");
  has_result_ = true;
  closed_ = !qrp_.ids.empty();
  qrp_.of_cubes = value;
}

Qrp QrpParser::finish() {
  if (!has_result_) throw SyntaxError(line_, "no 'r SAT' or 'r UNSAT': the proof is cut off");
  if (state_ != State::kBetween) throw SyntaxError(line_, "the last record is cut off");
  return std::move(qrp_);
}

void QrpScanner::feed(std::string_view chunk) {
  check_interrupt();
  while (!chunk.empty()) {
    size_t used = 1;
    if (mode_ != Mode::kText) {
      feed_byte(chunk[0]);
    } else if (chunk[0] == 0 && parser_.binary_ && !parser_.closed_) {
      text_.feed(" ");
      mode_ = Mode::kNumbers;
    } else {
      used = std::min(chunk.find('\0', 1), chunk.size());
      text_.feed(chunk.substr(0, used));
    }
    chunk.remove_prefix(used);
  }
}

void QrpScanner::feed_byte(uint8_t byte) {
  const int64_t line = parser_.line_;
  if (mode_ == Mode::kLetter) {
    const char letter = byte;
    if (parser_.word({&letter, 1}, line)) throw SyntaxError(line, "a comment among binary steps");
    mode_ = letter == 'r' ? Mode::kText : Mode::kNumbers;
    return;
  }
  number_ |= uint64_t{byte & 127u} << shift_;
  shift_ = byte & 128 ? shift_ + 7 : 0;
  const bool literal = parser_.state_ == QrpParser::State::kLiterals;
  if (shift_ > 28 || number_ >> literal > kMaxVariable) {
    throw SyntaxError(line, "a number is past the limit of " + std::to_string(kMaxVariable));
  }
  if (shift_ != 0) return;
  const int32_t value = number_ >> literal;
  if (number_ == 0 && parser_.state_ == QrpParser::State::kBetween) {
    mode_ = Mode::kLetter;
  } else {
    parser_.number(literal && number_ & 1 ? -value : value, line);
  }
  number_ = 0;
}

Qrp QrpScanner::finish() {
  text_.finish();
  return parser_.finish();
}

}  // namespace dualcnf
