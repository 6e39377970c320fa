// Turns flat buffers into lines of text, a chunk at a time.
#pragma once

#include <string_view>

#include "core/flat.hpp"

namespace dualcnf {

// The buffers must outlive the printer.
class Printer {
 public:
  // Each row starts with `tag`, unless that is 0. A row with an owner becomes a 'g' line.
  Printer(IntSpan rows, char tag, IntSpan owners) : rows_(rows), owners_(owners), tag_(tag) {}

  // The next lines, valid until the next call; empty at the end.
  std::string_view next();

 private:
  IntSpan rows_;
  IntSpan owners_;
  char tag_;
  size_t position_ = 0;
  size_t row_ = 0;
  Array<char> text_;
};

// Room for a literal and a blank.
constexpr size_t kWidest = 12;

// Writes a non-zero literal and a blank, and returns the end. It needs kWidest bytes of room.
char* put(char* out, int32_t literal);

// The 'a' and 'e' lines of a prefix.
Array<char> print_prefix(IntSpan prefix);

}  // namespace dualcnf
