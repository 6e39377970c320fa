// What a QDIMACS or DCNF file says, in flat buffers and with the file's own numbers. Reading
// repairs nothing: repeated literals and tautologies stay for normalisation.
#pragma once

#include <stdexcept>
#include <string>

#include "core/flat.hpp"

namespace dualcnf {

struct SyntaxError : std::runtime_error {
  SyntaxError(int64_t at, const std::string& cause) : std::runtime_error(cause), line(at) {}
  int64_t line;  // from 1
};

// The 'p' line.
struct Header {
  int64_t line = 0;       // 0 if the file has no header
  bool dcnf = false;      // 'p dcnf', not 'p cnf'
  bool counted = true;    // it has its numbers
  int64_t variables = 0;  // the largest number that it promises
  int64_t clauses = 0;    // how many it promises
  int64_t cubes = 0;      // likewise; 0 in QDIMACS
};

struct Document {
  Header header;       // as written, even where the rest disagrees
  Ints prefix;         // in QDIMACS, with the free variables in front
  Ints clauses;        // rows, in the file's order
  bool plain = false;  // DIMACS, with no quantified variable
  // Pairs of a place in `clauses` and its line. Any other clause is a line below the one before.
  Ints marks;
  // The rest is for DCNFs only.
  Ints twins;   // rows of two: a defined variable and its twin
  Ints owners;  // per clause, the variable that it defines, or 0
  Ints cubes;   // rows: the seed cubes
};

// The line on which each record starts. Those of clauses are kept for DCNFs only.
struct RecordLines {
  Array<int64_t> variables;  // per prefix position
  Array<int64_t> twins;      // per 't' line
  Array<int64_t> clauses;    // per clause
  Array<int64_t> cubes;      // per cube
};

// Throws a SyntaxError unless the records of a DCNF fit together. Whether its definitions define
// anything, and whether they justify its cubes, is a question for `dualcnf check`.
void validate_dcnf(const Document& dcnf, const RecordLines& lines);

}  // namespace dualcnf
