// A large DCNF has tens of millions of numbers, so digits come from a table and go out as one word.
#include "formats/printer.hpp"

#include <array>
#include <charconv>
#include <cstring>

namespace dualcnf {
namespace {

constexpr size_t kChunk = 1 << 15;  // numbers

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
  assert(literal != 0);
  *out = '-';
  out += literal < 0;
  const uint32_t number = std::abs(literal);
  if (number < 10'000'000 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) {
    // Seven digits and the blank fill one word.
    const uint64_t digits = kDigits[number / 1000] | uint64_t{kDigits[number % 1000]} << 24;
    const unsigned zeros = __builtin_ctzll(digits) & 56;  // in bits
    const uint64_t text = (digits | 0x2030303030303030) >> zeros;
    std::memcpy(out, &text, sizeof text);
    return out + 8 - zeros / 8;
  }
  out = std::to_chars(out, out + kWidest - 2, number).ptr;
  *out++ = ' ';
  return out;
}

[[gnu::flatten]] std::string_view Printer::next() {
  const int32_t* at = rows_.begin() + position_;
  const int32_t* end = at + std::min(kChunk, rows_.size() - position_);
  while (end != at && end[-1] != 0) ++end;
  // Room even if each number is the widest, so the loops check nothing. A 0 pays for its tag.
  text_.resize(std::max(text_.size(), kWidest * (end - at)));
  char* out = text_.data();
  for (; at != end; ++at, ++row_) {
    // The owner moves to the front, and the others keep their order.
    const int32_t owner = row_ < owners_.size() ? owners_[row_] : 0;
    const int32_t* moved = nullptr;
    if (owner != 0) {
      for (moved = at; std::abs(*moved) != owner && moved[1] != 0;) ++moved;
      assert(std::abs(*moved) == owner && "a definition's clause has its output");
      out = put(put_pair(out, 'g', ' '), *moved);
    } else if (tag_) {
      out = put_pair(out, tag_, ' ');
    }
    for (; *at != 0; ++at) {
      if (at != moved) out = put(out, *at);
    }
    out = put_pair(out, '0', '\n');
  }
  assert(size_t(out - text_.data()) <= text_.size());
  position_ = end - rows_.begin();
  return {text_.data(), size_t(out - text_.data())};
}

Array<char> print_prefix(IntSpan prefix) {
  size_t blocks = 1;
  for (size_t i = 1; i < prefix.size(); ++i) blocks += (prefix[i - 1] < 0) != (prefix[i] < 0);
  Array<char> text(kWidest * prefix.size() + 4 * blocks);
  char* out = text.data();
  for (size_t i = 0; i < prefix.size(); ++i) {
    const bool universal = prefix[i] < 0;
    if (i == 0 || (prefix[i - 1] < 0) != universal) out = put_pair(out, universal ? 'a' : 'e', ' ');
    out = put(out, std::abs(prefix[i]));
    if (i + 1 == prefix.size() || (prefix[i + 1] < 0) != universal) out = put_pair(out, '0', '\n');
  }
  assert(size_t(out - text.data()) <= text.size());
  text.resize(out - text.data());
  return text;
}

}  // namespace dualcnf
