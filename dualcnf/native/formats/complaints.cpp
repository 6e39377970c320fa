// The guesses go from the word's own shape to its place. They only word an error: the input has
// been rejected already.
#include "formats/complaints.hpp"

#include <cstdio>

#include "core/flat.hpp"

namespace dualcnf {
namespace {

std::string quoted(std::string_view word) {
  constexpr size_t kShown = 24;
  std::string text = "'";
  for (unsigned char c : word.substr(0, kShown)) {
    char piece[5];
    std::snprintf(piece, sizeof piece, ' ' <= c && c <= '~' ? "%c" : "\\x%02x", c);
    text += piece;
  }
  return text + (word.size() > kShown ? "...'" : "'");
}

bool is_integer(std::string_view word) {
  if (word[0] == '-' || word[0] == '+') word.remove_prefix(1);
  return !word.empty() && word.find_first_not_of("0123456789") == word.npos;
}

// The name of the dash that a word processor or a PDF put for a minus, if the word has one.
const char* pasted_minus(std::string_view word) {
  const std::string_view head = word.substr(0, 3);
  if (head == "\xe2\x88\x92") return "Unicode minus sign (U+2212)";
  if (head == "\xe2\x80\x93" || word[0] == '\x96') return "en dash (U+2013) as a minus sign";
  if (head >= "\xe2\x80\x90" && head <= "\xe2\x80\x95") return "Unicode dash as a minus sign";
  return nullptr;
}

}  // namespace

std::string complain_of_word(std::string_view word, Place place) {
  assert(!word.empty());
  if (const char* dash = pasted_minus(word)) {
    return std::string("a pasted ") + dash + "; write '-' instead";
  }
  if (is_integer(word)) {
    if (word.find_first_of("123456789") == word.npos) return quoted(word) + " is not a literal";
    return "number " + quoted(word) + " is past the limit of " + std::to_string(kMaxVariable);
  }
  switch (place) {
    case Place::kStart:
      return "not a formula: expected the header 'p cnf', found " + quoted(word);
    case Place::kTrailer:
      return quoted(word) + " after the '%' that ends the formula";
    case Place::kInRecord:
      return "expected a number or the closing 0, found " + quoted(word);
    case Place::kBetweenRecords:
      break;
  }
  if (word == "r" || word == "R") return "an 'r' line: this is SSAT (stochastic SAT), not QBF";
  if (word == "d" || word == "D") return "a 'd' line: this is DQBF (DQDIMACS), not QBF";
  if (word[0] == 'x' || word[0] == 'X') {
    if (word.size() == 1 || is_integer(word.substr(1)))
      return "an XOR line: this is CNF-XOR; write the parity as clauses, or as QCIR";
  }
  if (word == "w" || word == "W") return "a 'w' line: weights are read from 'c p weight' lines";
  return "stray word " + quoted(word) + ", where a clause or a quantifier block must start";
}

std::string complain_of_format(std::string_view word) {
  return "unknown format " + quoted(word) + " in the header; expected 'p cnf' or 'p dcnf'";
}

}  // namespace dualcnf
