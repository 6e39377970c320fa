// The grammar of QDIMACS and of DCNF, which extends it: tokens in, a Document out.
//
// It is a state machine, so a file can come in chunks. A record ends at its 0, not at the end of
// its line. The layout may be odd, but whatever could change the formula's value is an error, such
// as a missing clause, a stray 0 or a variable bound twice.
#pragma once

#include <string_view>
#include <vector>

#include "formats/document.hpp"
#include "formats/scanner.hpp"

namespace dualcnf {

class Parser final : public Grammar {
 public:
  // Without `validate`, the records of a DCNF need not fit together.
  Parser(bool ignore_header, bool validate) : ignore_header_(ignore_header), validate_(validate) {}

  void number(int32_t value, int64_t line) override {
    if (state_ == State::kRow) {
      assert(row_ != nullptr);
      row_->push_back(value);
      if (value == 0) state_ = State::kBetween;
    } else {
      other_number(value, line);
    }
    last_line = line;
  }
  bool word(std::string_view text, int64_t line) override;
  Ints* plain_rows(int64_t line) override;
  Document finish();

  // The header's understatements, known after finish().
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  enum class State {
    kBetween,     // records
    kFormat,      // after 'p'
    kCounts,      // among the header's numbers
    kBlock,       // in an 'a' or 'e' record
    kDefinition,  // after 'g', where the owner comes next
    kRow,         // in a clause, a cube or a 't' record
    kTrailer,     // after the '%' that ends some files
  };
  enum class Section { kStart, kPrefix, kTwins, kClauses, kCubes };  // in the order of a file

  void other_number(int32_t value, int64_t line);
  void count(int32_t value);
  void begin_record(std::string_view tag, int64_t line);
  void begin_row(Section section, Ints& rows, Array<int64_t>& lines, int64_t line);
  void mark(int64_t line);
  void enter(Section section, int64_t line);
  [[noreturn]] void bad_header() const;
  void end_bare_header(int64_t line);
  [[noreturn]] void bad_word(std::string_view text, int64_t line) const;
  void close_last_record();
  void compare_with_header();

  const bool ignore_header_;           // a QDIMACS header may be missing or wrong
  const bool validate_;                // see the constructor
  State state_ = State::kBetween;      // what the next token may be
  Section section_ = Section::kStart;  // of the last record; it never goes back
  Document document_;                  // what has been read
  RecordLines lines_;                  // for errors that show only at the end
  Ints* row_ = nullptr;                // where the open row goes
  bool universal_ = false;             // whether the open block is
  int counts_read_ = 0;                // of the header's numbers
  std::vector<std::string> warnings_;  // see warnings()
};

}  // namespace dualcnf
