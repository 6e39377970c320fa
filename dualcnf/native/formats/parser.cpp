// Tokens are judged as they come. What needs the whole file, such as the header's counts, waits for
// finish().
#include "formats/parser.hpp"

#include "core/variables.hpp"
#include "formats/complaints.hpp"

namespace dualcnf {
namespace {

constexpr char kTruncated[] = "; the file looks truncated (--ignore-header reads it as it is)";

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = 'A' <= c && c <= 'Z' ? c - 'A' + 'a' : c;
  return lower;
}

// Untouched room is free, so growing early and in large steps saves copying.
void make_room(Ints& rows) {
  if (rows.capacity() - rows.size() <= rows.size() / 8) rows.reserve(4 * rows.size() + 1024);
}

}  // namespace

bool Parser::word(std::string_view text, int64_t line) {
  assert(!text.empty());
  const std::string lower = lower_case(text);
  const bool opens_line = line != last_line;
  if (state_ == State::kFormat) {
    if (opens_line) bad_header();
    if (lower != "cnf" && lower != "dcnf") throw SyntaxError(line, complain_of_format(text));
    document_.header.dcnf = lower == "dcnf";
    state_ = State::kCounts;
    return false;
  }
  end_bare_header(line);
  if (state_ == State::kCounts) {
    const bool too_large = text.find_first_not_of("0123456789") == text.npos;
    too_large ? bad_word(text, line) : bad_header();
  }
  if (lower[0] == '#') return true;
  if (lower[0] == 'c' && (opens_line || (state_ == State::kBetween && lower == "c"))) return true;
  if (state_ != State::kBetween) bad_word(text, line);
  begin_record(text, line);
  last_line = line;
  return false;
}

void Parser::begin_record(std::string_view text, int64_t line) {
  const std::string tag = lower_case(text);
  const bool dcnf = document_.header.dcnf;
  if (tag == "p") {
    if (section_ != Section::kStart) throw SyntaxError(line, "a second or late 'p' line");
    document_.header.line = line;
    section_ = Section::kPrefix;
    state_ = State::kFormat;
  } else if (tag == "a" || tag == "e") {
    enter(Section::kPrefix, line);
    universal_ = tag == "a";
    state_ = State::kBlock;
  } else if (dcnf && tag == "t") {
    begin_row(Section::kTwins, document_.twins, lines_.twins, line);
  } else if (dcnf && tag == "g") {
    begin_row(Section::kClauses, document_.clauses, lines_.clauses, line);
    state_ = State::kDefinition;
  } else if (dcnf && tag == "k") {
    begin_row(Section::kCubes, document_.cubes, lines_.cubes, line);
  } else if ((tag == "%" || tag == "\x1a") && section_ != Section::kStart) {
    state_ = State::kTrailer;
  } else {
    bad_word(text, line);
  }
}

void Parser::begin_row(Section section, Ints& rows, Array<int64_t>& lines, int64_t line) {
  if (section != section_) enter(section, line);
  if (document_.header.dcnf) lines.push_back(line);
  if (!document_.header.dcnf) mark(line);
  make_room(rows);
  row_ = &rows;
  state_ = State::kRow;
}

// The next clause would start on that line.
void Parser::mark(int64_t line) {
  Ints& marks = document_.marks;
  const int32_t place = document_.clauses.size();
  if (!marks.empty() && marks[marks.size() - 2] == place) marks.resize(marks.size() - 2);
  marks.insert(marks.end(), {place, int32_t(line)});
}

Ints* Parser::plain_rows(int64_t line) {
  if (section_ != Section::kClauses || state_ != State::kBetween || document_.header.dcnf)
    return nullptr;
  mark(line);
  make_room(document_.clauses);
  return &document_.clauses;
}

void Parser::enter(Section section, int64_t line) {
  static const char* const kOne[] = {"", "a quantifier", "a 't' line", "a clause", "a cube"};
  static const char* const kAll[] = {"", "prefix", "'t' lines", "clauses", "cubes"};
  if (section_ == Section::kStart && !ignore_header_) {
    throw SyntaxError(line, "no 'p cnf' header before this line (--ignore-header does without)");
  }
  if (section < section_) {
    throw SyntaxError(line, std::string(kOne[int(section)]) + " after the " + kAll[int(section_)]);
  }
  section_ = section;
}

// 'p cnf' alone promises nothing, so what follows is taken as it is.
void Parser::end_bare_header(int64_t line) {
  Header& header = document_.header;
  if (state_ != State::kCounts || counts_read_ > 0 || header.dcnf || line == header.line) return;
  header.counted = false;
  state_ = State::kBetween;
}

void Parser::other_number(int32_t value, int64_t line) {
  end_bare_header(line);
  switch (state_) {
    case State::kBetween:
      if (line == document_.header.line && section_ == Section::kPrefix &&
          document_.prefix.empty()) {
        bad_header();
      }
      begin_row(Section::kClauses, document_.clauses, lines_.clauses, line);
      if (document_.header.dcnf) document_.owners.push_back(0);
      return number(value, line);
    case State::kDefinition:
      if (value == 0) throw SyntaxError(line, "a 'g' line without a literal");
      document_.owners.push_back(std::abs(value));
      state_ = State::kRow;
      return number(value, line);
    case State::kBlock:
      if (value < 0) {
        throw SyntaxError(line, "negative literal " + std::to_string(value) +
                                    " in a quantifier block, which lists variables up to a 0");
      }
      if (value == 0) {
        state_ = State::kBetween;
      } else {
        document_.prefix.push_back(universal_ ? -value : value);
        lines_.variables.push_back(line);
      }
      return;
    case State::kTrailer:
      if (value != 0) throw SyntaxError(line, "a clause after the '%' that ends the formula");
      return;
    default:
      if (state_ != State::kCounts || line != last_line || value < 0) bad_header();
      count(value);
  }
}

void Parser::count(int32_t value) {
  Header& header = document_.header;
  int64_t* const counts[] = {&header.variables, &header.clauses, &header.cubes};
  assert(counts_read_ < 3);
  *counts[counts_read_++] = value;
  if (counts_read_ == (header.dcnf ? 3 : 2)) state_ = State::kBetween;
}

void Parser::bad_header() const {
  throw SyntaxError(document_.header.line,
                    document_.header.dcnf ? "the header must be 'p dcnf VARIABLES CLAUSES CUBES'"
                                          : "the header must be 'p cnf VARIABLES CLAUSES'");
}

void Parser::bad_word(std::string_view text, int64_t line) const {
  const Place place = section_ == Section::kStart ? Place::kStart
                      : state_ == State::kBetween ? Place::kBetweenRecords
                      : state_ == State::kTrailer ? Place::kTrailer
                                                  : Place::kInRecord;
  throw SyntaxError(line, complain_of_word(text, place));
}

void Parser::close_last_record() {
  if (section_ == Section::kStart) throw SyntaxError(1, "the input is empty: it has no formula");
  if (state_ == State::kFormat || state_ == State::kCounts) bad_header();
  if (state_ == State::kBetween || state_ == State::kTrailer) return;
  if (document_.header.dcnf) {
    throw SyntaxError(last_line, "the last record has no closing 0; the DCNF is truncated");
  }
  if (!ignore_header_) {
    const std::string record = state_ == State::kRow ? "clause" : "quantifier block";
    throw SyntaxError(last_line, "the last " + record + " has no closing 0" + kTruncated);
  }
  number(0, last_line);
}

void Parser::compare_with_header() {
  const Header& header = document_.header;
  const int64_t clauses = count_rows(document_.clauses), cubes = count_rows(document_.cubes);
  const int64_t largest = largest_variable(document_.prefix);
  const auto found = [](int64_t count, const char* what, int64_t promised) {
    return "found " + std::to_string(count) + " " + what + " where the header promises " +
           std::to_string(promised);
  };
  const std::string understated = "variable " + std::to_string(largest) +
                                  " is above the header's " + std::to_string(header.variables);
  if (header.dcnf) {
    // A program wrote it, and a missing record could change the answer: no leniency.
    const auto fail = [&](const std::string& cause) {
      throw SyntaxError(last_line, cause + "; the DCNF is truncated or damaged");
    };
    if (clauses != header.clauses) fail(found(clauses, "clauses", header.clauses));
    if (cubes != header.cubes) fail(found(cubes, "cubes", header.cubes));
    if (largest > header.variables) throw SyntaxError(header.line, understated);
    return;
  }
  if (ignore_header_) return;
  if (!header.counted)
    return warnings_.push_back("the header has no counts, so a truncated file would go unnoticed");
  if (clauses < header.clauses) {
    throw SyntaxError(last_line, found(clauses, "clauses", header.clauses) + kTruncated);
  }
  const Ints& rows = document_.clauses;
  if (clauses == header.clauses + 1 && (rows.size() == 1 || rows[rows.size() - 2] == 0)) {
    // Read as a clause, a stray end mark would make any formula false.
    throw SyntaxError(last_line,
                      "a lone 0 after the last promised clause: delete it, or pass "
                      "--ignore-header to read it as an empty clause");
  }
  if (largest > header.variables) warnings_.push_back(understated);
  if (clauses > header.clauses) warnings_.push_back(found(clauses, "clauses", header.clauses));
}

Document Parser::finish() {
  close_last_record();
  assert(terminated(document_.clauses) && terminated(document_.twins) &&
         terminated(document_.cubes));
  assert(lines_.variables.size() == document_.prefix.size());
  const Var repeat = Variables(document_.prefix).first_repeat();
  if (repeat != kNone) {
    const std::string name = std::to_string(std::abs(document_.prefix[repeat]));
    throw SyntaxError(lines_.variables[repeat], "variable " + name + " is bound twice");
  }
  if (!document_.header.dcnf) {
    document_.plain = document_.prefix.empty();
    document_.prefix = bind_free_variables(document_.prefix, document_.clauses);
  }
  compare_with_header();
  if (document_.header.dcnf && validate_) validate_dcnf(document_, lines_);
  lines_ = {};
  return std::move(document_);
}

}  // namespace dualcnf
