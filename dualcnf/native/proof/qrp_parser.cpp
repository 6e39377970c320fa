#include "proof/qrp.hpp"
#include "text/complaints.hpp"
#include "text/document.hpp"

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
    default:
      throw SyntaxError(line, "a number outside the steps of the proof");
  }
}

bool QrpParser::word(std::string_view text, int64_t line) {
  line_ = line;
  std::string lower(text);
  for (char& c : lower) c = 'A' <= c && c <= 'Z' ? c - 'A' + 'a' : c;
  const bool between = state_ == State::kBetween;
  if (lower[0] == 'c' && (between || state_ == State::kStart || state_ == State::kEnd)) return true;
  if (state_ == State::kStart && lower == "p") {
    state_ = State::kFormat;
  } else if (state_ == State::kFormat && lower == "qrp") {
    state_ = State::kVariables;
  } else if (between && qrp_.ids.empty() && (lower == "a" || lower == "e")) {
    sign_ = lower == "a" ? -1 : 1;
    state_ = State::kBlock;
  } else if (between && lower == "r") {
    state_ = State::kResult;
  } else if (state_ == State::kResult && (lower == "sat" || lower == "unsat")) {
    qrp_.of_cubes = lower == "sat";
    state_ = State::kEnd;
  } else {
    throw SyntaxError(line, complain_of_word(text, Place::kInRecord));
  }
  return false;
}

Qrp QrpParser::finish() {
  if (state_ != State::kEnd)
    throw SyntaxError(line_, "no 'r SAT' or 'r UNSAT': the proof is cut off");
  return std::move(qrp_);
}

}  // namespace dualcnf
