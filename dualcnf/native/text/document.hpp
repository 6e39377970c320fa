// What a QDIMACS or DCNF file says.
#pragma once

#include <stdexcept>
#include <string>

#include "core/flat.hpp"

namespace dualcnf {

struct SyntaxError : std::runtime_error {
  SyntaxError(int64_t at, const std::string& cause) : std::runtime_error(cause), line(at) {}
  int64_t line;
};

struct Header {
  int64_t line = 0;  // 0 if the file has no header
  bool dcnf = false;
  int64_t variables = 0;
  int64_t clauses = 0;
  int64_t cubes = 0;
};

struct Document {
  Header header;
  Ints prefix;
  Ints clauses;
  // The rest is for DCNFs only.
  Ints twins;   // rows of two: a defined variable and its twin
  Ints owners;  // per clause, the variable that it defines, or 0
  Ints cubes;
};

// The line on which each record starts. Those of clauses are kept for DCNFs only.
struct RecordLines {
  Array<int64_t> variables;  // per prefix position
  Array<int64_t> twins;
  Array<int64_t> clauses;
  Array<int64_t> cubes;
};

// Throws a SyntaxError unless the records of a DCNF fit together. Whether its definitions define
// anything, and whether they justify its cubes, is a question for `dualcnf check`.
void validate_dcnf(const Document& dcnf, const RecordLines& lines);

}  // namespace dualcnf
