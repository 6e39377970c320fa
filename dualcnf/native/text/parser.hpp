// The grammar of QDIMACS and DCNF: tokens in, a Document out.
#pragma once

#include <string_view>
#include <vector>

#include "text/document.hpp"
#include "text/scanner.hpp"

namespace dualcnf {

class Parser final : public Grammar {
 public:
  // Without `validate`, the records of a DCNF need not fit together.
  Parser(bool ignore_header, bool validate) : ignore_header_(ignore_header), validate_(validate) {}

  void number(int32_t value, int64_t line) override {
    if (state_ == State::kRow) {
      row_->push_back(value);
      if (value == 0) state_ = State::kBetween;
    } else {
      other_number(value, line);
    }
    last_line = line;
  }
  bool word(std::string_view text, int64_t line) override;
  Ints* plain_rows() override;
  Document finish();

  // The header's understatements, known after finish().
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  enum class State { kBetween, kFormat, kCounts, kBlock, kDefinition, kRow, kTrailer };
  enum class Section { kStart, kPrefix, kTwins, kClauses, kCubes };

  void other_number(int32_t value, int64_t line);
  void count(int32_t value);
  void begin_record(std::string_view tag, int64_t line);
  void begin_row(Section section, Ints& rows, Array<int64_t>& lines, int64_t line);
  void enter(Section section, int64_t line);
  [[noreturn]] void bad_header() const;
  [[noreturn]] void bad_word(std::string_view text, int64_t line) const;
  void close_last_record();
  void compare_with_header();

  const bool ignore_header_;
  const bool validate_;
  State state_ = State::kBetween;
  Section section_ = Section::kStart;
  Document document_;
  RecordLines lines_;
  Ints* row_ = nullptr;  // where the open row goes
  bool universal_ = false;
  int counts_read_ = 0;
  std::vector<std::string> warnings_;
};

}  // namespace dualcnf
