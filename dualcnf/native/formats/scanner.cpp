// Three paths, from fast to general: whole lines of literals, short numbers, and any token. A
// faster one passes on, untouched, whatever it is not sure of.
#include "formats/scanner.hpp"

#include <charconv>
#include <cstring>

#include "core/interrupts.hpp"

namespace dualcnf {
namespace {

// No valid token is this long, so a held one may be judged by its start.
constexpr size_t kLongestToken = 4096;

bool is_blank(char c) { return c == ' ' || ('\t' <= c && c <= '\r'); }
bool is_digit(char c) { return '0' <= c && c <= '9'; }

// The length of an invisible character that editors leave behind, if the text starts with one:
// a no-break space (UTF-8 or Latin-1), a byte-order mark or a zero-width space.
size_t invisible_length(std::string_view text) {
  for (std::string_view mark : {"\xc2\xa0", "\xa0", "\xef\xbb\xbf", "\xe2\x80\x8b"}) {
    if (text.substr(0, mark.size()) == mark) return mark.size();
  }
  return 0;
}

}  // namespace

void Scanner::feed(std::string_view chunk) {
  check_interrupt();
  const char *cursor = chunk.data(), *end = cursor + chunk.size();
  const char* first_blank = std::find_if(cursor, end, is_blank);
  hold({cursor, size_t(first_blank - cursor)});
  if (first_blank == end) return;
  if (!in_comment_ && !held_.empty()) slow_token(held_);
  held_.clear();
  const char* tail = end;
  while (!is_blank(tail[-1])) --tail;
  scan(first_blank, tail);
  hold({tail, size_t(end - tail)});
}

void Scanner::hold(std::string_view text) {
  if (!text.empty()) after_return_ = false;
  if (in_comment_) return;
  held_ += text.substr(0, kLongestToken + 1);
  if (held_.size() > kLongestToken) {
    in_comment_ = grammar_.word(held_, line_);
    held_.clear();
  }
}

void Scanner::scan(const char* cursor, const char* end) {
  assert(cursor < end && is_blank(end[-1]));
  while (cursor != end) {
    const char c = *cursor;
    if (c == '\n' || c == '\r') {
      line_ += c == '\r' || !after_return_;
      after_return_ = c == '\r';
      in_comment_ = false;
      ++cursor;
      if (Ints* rows = c == '\n' ? grammar_.plain_rows(line_) : nullptr)
        cursor = plain_lines(cursor, end, *rows);
      continue;
    }
    after_return_ = false;
    if (in_comment_ || is_blank(c)) {
      ++cursor;
      continue;
    }
    const char* start = cursor;
    const bool negative = c == '-';
    cursor += negative;
    uint32_t value = 0;
    while (is_digit(*cursor)) value = 10 * value + (*cursor++ - '0');
    if (is_blank(*cursor) && cursor - start <= 9 && value >= uint32_t{negative}) {
      grammar_.number((1 - 2 * negative) * int32_t(value), line_);
      cursor += *cursor == ' ';
    } else {
      while (!is_blank(*cursor)) ++cursor;
      slow_token({start, size_t(cursor - start)});
    }
  }
}

// Takes lines such as "1 -2 0\n", and returns the start of the first that is any different.
const char* Scanner::plain_lines(const char* cursor, const char* end, Ints& rows) {
  assert(terminated(rows) && !in_comment_ && held_.empty());
  const char* line = cursor;
  size_t kept = rows.size();
  while (cursor != end) {
    const bool negative = *cursor == '-';
    const char* const digits = cursor += negative;
    uint32_t value = 0;
    while (is_digit(*cursor)) value = 10 * value + (*cursor++ - '0');
    if (value == 0 || cursor - digits > 9 || *cursor++ != ' ') break;
    const int32_t literal = (1 - 2 * negative) * int32_t(value);
    rows.push_back(literal);
    if (end - cursor < 2 || std::memcmp(cursor, "0\n", 2) != 0) continue;
    rows.push_back(0);
    line = cursor += 2;
    kept = rows.size();
    grammar_.last_line = line_++;
  }
  rows.resize(kept);
  return line;
}

// Words, long or oddly signed numbers, and tokens glued by invisible characters.
void Scanner::slow_token(std::string_view text) {
  while (!text.empty() && !in_comment_) {
    size_t length = 0;
    while (length < text.size() && !invisible_length(text.substr(length))) ++length;
    const std::string_view token = text.substr(0, length);
    text.remove_prefix(length);
    text.remove_prefix(invisible_length(text));
    if (token.empty()) continue;

    const char* digits = token.data() + (token[0] == '-' || token[0] == '+');
    const char* end = token.data() + token.size();
    uint32_t value = 0;
    const auto parsed = std::from_chars(digits, end, value);
    if (parsed.ec == std::errc() && parsed.ptr == end && value <= uint32_t{kMaxVariable} &&
        (value != 0 || token[0] != '-')) {
      grammar_.number(token[0] == '-' ? -int32_t(value) : int32_t(value), line_);
    } else {
      in_comment_ = grammar_.word(token, line_);
    }
  }
}

}  // namespace dualcnf
