// Cuts a stream of bytes into numbers and words for the parser, a chunk at a time.
#pragma once

#include <string>

#include "text/parser.hpp"

namespace dualcnf {

class Scanner {
 public:
  Scanner(bool ignore_header, bool validate) : parser_(ignore_header, validate) {}

  void feed(std::string_view chunk);
  Document finish();

  int64_t line() const { return line_; }
  const std::vector<std::string>& warnings() const { return parser_.warnings(); }

 private:
  // The text must end with a blank, which stops the inner loops without a bounds check.
  void scan(const char* cursor, const char* end);
  void slow_token(std::string_view text);
  void hold(std::string_view text);

  Parser parser_;
  std::string held_;  // the token that the last chunk cut short
  int64_t line_ = 1;
  bool in_comment_ = false;
  bool after_return_ = false;  // the last byte was CR, so an LF ends no further line
};

}  // namespace dualcnf
