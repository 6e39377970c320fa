// Turns flat buffers into the lines of QDIMACS and DCNF, a chunk at a time.
//
// Rows and literals keep their order, with one exception: a 'g' line starts with the literal on the
// variable that it defines, since that is how the format names the owner.
#pragma once

#include <string_view>

#include "core/flat.hpp"

namespace dualcnf {

// The buffers must outlive the printer.
class Printer {
 public:
  // Each row starts with `tag`, unless that is 0. A row with an owner becomes a 'g' line.
  Printer(IntSpan rows, char tag, IntSpan owners) : rows_(rows), owners_(owners), tag_(tag) {
    assert(terminated(rows));
  }

  // The next lines, valid until the next call; empty at the end.
  std::string_view next();

 private:
  IntSpan rows_;         // all that is to be printed
  IntSpan owners_;       // per row, the variable that it defines, or 0; may be empty
  char tag_;             // see the constructor
  size_t position_ = 0;  // in rows_, of the next row
  size_t row_ = 0;       // how many have been printed
  Array<char> text_;     // room for a chunk
};

// Room for a literal and a blank.
constexpr size_t kWidest = 12;

// Writes a non-zero literal and a blank, and returns the end. It needs kWidest bytes of room.
char* put(char* out, int32_t literal);

// The 'a' and 'e' lines of a prefix.
Array<char> print_prefix(IntSpan prefix);

}  // namespace dualcnf
