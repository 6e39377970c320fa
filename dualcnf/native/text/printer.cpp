#include "text/printer.hpp"

#include <array>
#include <charconv>
#include <cstring>

namespace dualcnf {
namespace {

constexpr size_t kChunk = 1 << 18;

// Every number below 10,000 as four digit values, the first in the lowest byte.
constexpr std::array<uint32_t, 10000> kDigits = [] {
  std::array<uint32_t, 10000> table{};
  for (uint32_t n = 0; n < table.size(); ++n) {
    table[n] = n / 1000 | n / 100 % 10 << 8 | n / 10 % 10 << 16 | n % 10 << 24;
  }
  return table;
}();

char* put_pair(char* out, char first, char second) {
  *out++ = first;
  *out++ = second;
  return out;
}

}  // namespace

// Sign and length are unpredictable, so neither branches.
char* put(char* out, int32_t literal) {
  *out = '-';
  out += literal < 0;
  const uint32_t number = std::abs(literal);
  if (number < 100'000'000 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) {
    const uint64_t digits = kDigits[number / 10000] | uint64_t{kDigits[number % 10000]} << 32;
    const int zeros = __builtin_ctzll(digits) / 8;
    const uint64_t text = (digits | 0x3030303030303030) >> 8 * zeros;
    std::memcpy(out, &text, sizeof text);
    out += 8 - zeros;
  } else {
    out = std::to_chars(out, out + kWidest - 2, number).ptr;
  }
  *out++ = ' ';
  return out;
}

std::string_view Printer::next() {
  size_t used = 0;
  while (position_ < rows_.size() && used < kChunk) {
    const int32_t* first = rows_.begin() + position_;
    const IntSpan row(first, std::find(first, rows_.end(), 0) - first);
    const size_t needed = used + kWidest * (row.size() + 1);
    if (needed > text_.size()) text_.resize(2 * needed);
    char* out = text_.data() + used;

    const int32_t owner = row_ < owners_.size() ? owners_[row_] : 0;
    if (owner != 0) {
      // The owner moves to the front, and the others keep their order.
      size_t at = 0;
      for (size_t i = 0; i < row.size(); ++i) at = std::abs(row[i]) == owner ? i : at;
      out = put(put_pair(out, 'g', ' '), row[at]);
      for (size_t i = 0; i + 1 < row.size(); ++i) out = put(out, row[i + (i >= at)]);
    } else {
      if (tag_) out = put_pair(out, tag_, ' ');
      for (int32_t literal : row) out = put(out, literal);
    }
    used = put_pair(out, '0', '\n') - text_.data();
    position_ += row.size() + 1;
    ++row_;
  }
  return {text_.data(), used};
}

Array<char> print_prefix(IntSpan prefix) {
  Array<char> text((kWidest + 4) * prefix.size());
  char* out = text.data();
  for (size_t i = 0; i < prefix.size(); ++i) {
    const bool universal = prefix[i] < 0;
    if (i == 0 || (prefix[i - 1] < 0) != universal) out = put_pair(out, universal ? 'a' : 'e', ' ');
    out = put(out, std::abs(prefix[i]));
    if (i + 1 == prefix.size() || (prefix[i + 1] < 0) != universal) out = put_pair(out, '0', '\n');
  }
  text.resize(out - text.data());
  return text;
}

}  // namespace dualcnf
