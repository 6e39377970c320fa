// Cuts a stream of bytes into numbers and words for a grammar, a chunk at a time.
//
// A token that a chunk cuts short is held until its end comes, so the cuts never show in the
// result. LF, CR and CR LF each end one line. A number that is too large, and "-0", count as words,
// so no value wraps round or ends a row by accident.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/flat.hpp"

namespace dualcnf {

class Grammar {
 public:
  virtual void number(int32_t value, int64_t line) = 0;
  // Returns whether the word makes the rest of its line a comment.
  virtual bool word(std::string_view text, int64_t line) = 0;
  // Where whole lines of literals may go without a call for each, or null if they may not now.
  virtual Ints* plain_rows(int64_t /*line*/) { return nullptr; }
  virtual ~Grammar() = default;

  int64_t last_line = 0;  // of the last token that was no comment, if the grammar takes plain rows
};

class Scanner {
 public:
  explicit Scanner(Grammar& grammar) : grammar_(grammar) {}

  void feed(std::string_view chunk);
  void finish() { feed("\n"); }

 private:
  // The text must end with a blank, which stops the inner loops without a bounds check.
  void scan(const char* cursor, const char* end);
  const char* plain_lines(const char* cursor, const char* end, Ints& rows);
  void slow_token(std::string_view text);
  void hold(std::string_view text);

  Grammar& grammar_;           // takes the tokens
  std::string held_;           // the token that the last chunk cut short
  int64_t line_ = 1;           // the one being read
  bool in_comment_ = false;    // the rest of this line is skipped
  bool after_return_ = false;  // the last byte was CR, so an LF ends no further line
};

}  // namespace dualcnf
