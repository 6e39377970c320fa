// Statements may come in any order, so names get indices first, and their numbers at the end.
#include "formats/qcir.hpp"

#include <charconv>
#include <unordered_map>

#include "core/interrupts.hpp"
#include "formats/parser.hpp"

namespace dualcnf {
namespace {

constexpr std::string_view kKinds[] = {"", "and", "or", "xor", "ite", "exists", "forall"};
constexpr size_t kMostDigits = 9, kShown = 30, kLongestCycle = 8;

class QcirReader {
 public:
  explicit QcirReader(std::string_view text) : size_(text.size() / 4), rest_(text), names_(1) {}

  Qcir read() {
    while (skip_blanks(), !rest_.empty()) statement();
    if (!output_) fail("there is no output statement");
    found_.stated_gates = gates_.size();
    for (size_t index = 0; index < size_t(found_.stated_gates); ++index) split_parity(index);
    bind_free_variables();
    for (int32_t variable : prefix_) found_.prefix.push_back(number(variable));
    for (const Gate& gate : gates_) list_cone(gate.name);
    found_.output = number(output_);
    return std::move(found_);
  }

 private:
  enum Role : uint8_t { kUnknown, kLocal, kInput, kGate, kOpenGate, kListedGate };
  struct Name {
    std::string_view text;  // empty for a link of a parity
    int32_t number = 0;     // 0 until it has one
    Role role = kUnknown;
    uint32_t gate = 0;  // its index in gates_
    int64_t line = 0;   // where it first stands
  };
  struct Gate {
    int32_t kind, name;
    std::vector<int32_t> operands;  // signed indices of names
    int64_t line;
  };

  [[noreturn]] void fail(const std::string& cause) const { throw SyntaxError(line_, cause); }
  std::string text(int32_t name) const { return std::string(names_[std::abs(name)].text); }

  // The size of the blank that stands at this place, or 0.
  size_t blank(size_t at) const {
    if (rest_[at] == '\xc2') return 2 * (rest_.substr(at, 2) == "\xc2\xa0");
    return static_cast<unsigned char>(rest_[at]) <= ' ';
  }

  void skip_blanks() {
    for (bool comment = false; !rest_.empty();) {
      const bool ends = rest_[0] == '\n' || (rest_[0] == '\r' && rest_.substr(1, 1) != "\n");
      comment = rest_[0] == '#' || (comment && !ends);
      if (!comment && !blank(0)) return;
      next_line_ += ends;
      rest_.remove_prefix(comment ? 1 : blank(0));
    }
  }

  bool take(char mark) {
    skip_blanks();
    return !rest_.empty() && rest_[0] == mark && (rest_.remove_prefix(1), true);
  }

  std::string_view word() {
    skip_blanks();
    size_t size = 0;
    const auto is_mark = [](char c) { return c == '(' || c == ')' || c == ',' || c == ';'; };
    while (size < rest_.size() && !blank(size) && !is_mark(rest_[size]) && rest_[size] != '=' &&
           rest_[size] != '#') {
      ++size;
    }
    const std::string_view found = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return found;
  }

  int32_t index(std::string_view name) {
    uint32_t number = 0;
    const auto [end, error] = std::from_chars(name.begin(), name.end(), number);
    if (error != std::errc() || end != name.end() || name.size() > kMostDigits || name[0] == '0')
      number = 0;
    const bool is_small = number && number < size_;  // then an array is quicker, and no larger
    if (is_small && number >= by_number_.size()) by_number_.resize(2 * number);
    int32_t& known = is_small ? by_number_[number] : indices_[name];
    if (known) return known;
    const std::string_view head = name.substr(0, 3);
    const bool dash = head == "\xe2\x88\x92" || (head >= "\xe2\x80\x90" && head <= "\xe2\x80\x95");
    if (name.empty() || name[0] == '-' || dash)
      fail("a literal is a name, with one '-' before it if it is negated");
    names_.push_back({name, int32_t(number), kUnknown, 0, line_});
    last_ = std::max(last_, int32_t(number));
    cleansed_ &= number != 0;
    return known = names_.size() - 1;
  }

  // Up to the closing bracket, or a semicolon.
  std::vector<int32_t> literals() {
    for (listed_.clear();; poll_.tick()) {
      while (take(',')) continue;
      if (rest_.empty() || rest_[0] == '(' || rest_[0] == '=') no_statement();
      if (rest_[0] == ')' || rest_[0] == ';') return listed_;
      const int32_t sign = take('-') ? -1 : 1;
      listed_.push_back(sign * index(word()));
    }
  }

  [[noreturn]] void no_statement() const {
    const std::string shown(start_.substr(0, std::min(kShown, start_.find_first_of("\r\n"))));
    fail("expected a statement such as 'g = and(a, -b)', found '" + shown + "'");
  }

  void statement() {
    start_ = rest_, line_ = next_line_;
    const std::string_view first = word();
    const bool is_gate = take('=');
    std::string kind(is_gate ? word() : first);
    for (char& c : kind) c = 'A' <= c && c <= 'Z' ? c - 'A' + 'a' : c;
    if (first.empty() || first[0] == '-' || !take('(')) no_statement();
    if (kind == "depend") fail("a 'depend' statement: this is DQBF (DQCIR), not QBF");
    if (is_gate) {
      add_gate(index(first), kind);
    } else if (const std::vector<int32_t> listed = literals(); kind == "output") {
      if (listed.size() != 1 || (output_ && output_ != listed[0]))
        fail("a circuit has one output, of one literal");
      output_ = listed[0];
    } else if (kind == "free" || kind == "exists" || kind == "forall") {
      auto place = kind == "free" ? prefix_.begin() : prefix_.end();
      for (int32_t name : listed) {
        if (name < 0) fail("negative literal -" + text(name) + " in a quantifier block");
        if (names_[name].role > kLocal)
          fail("variable " + text(name) + " is bound twice, or is also a gate");
        names_[name].role = kInput;
      }
      place = prefix_.insert(place, listed.begin(), listed.end());
      if (kind == "forall") std::transform(place, prefix_.end(), place, std::negate());
    } else {
      fail("unknown statement '" + kind.substr(0, kShown) + "'");
    }
    if (!take(')')) no_statement();
  }

  void add_gate(int32_t name, const std::string& word) {
    const int32_t kind = std::find(kKinds + 1, std::end(kKinds), word) - kKinds;
    if (kind > kForallGate) {
      fail("unknown gate type '" + word.substr(0, kShown) +
           "'; QCIR has and, or, xor, ite, exists, forall");
    }
    Gate gate{kind, name, literals(), line_};
    if (kind >= kExistsGate) {
      const std::vector<int32_t> body = take(';') ? literals() : std::vector<int32_t>();
      const auto negative = [](int32_t bound) { return bound < 0; };
      if (body.size() != 1 || std::any_of(gate.operands.begin(), gate.operands.end(), negative))
        fail("a quantified gate reads '" + word + "(x, y; g)'");
      for (int32_t bound : gate.operands) {
        if (names_[bound].role == kGate) fail("gate " + text(bound) + " is also a variable");
        if (names_[bound].role == kUnknown) names_[bound].role = kLocal;
      }
      gate.operands.insert(gate.operands.begin(), body[0]);
      if (!found_.quantifier_line) found_.quantifier_line = line_;
    } else if (kind == kIteGate && gate.operands.size() != 3) {
      fail("ite takes 3 inputs, not " + std::to_string(gate.operands.size()));
    }
    if (names_[name].role == kUnknown) return define(std::move(gate));
    if (names_[name].role != kGate) fail("gate " + text(name) + " is also a variable");
    const Gate& earlier = gates_[names_[name].gate];
    if (earlier.kind != kind || meaning(earlier) != meaning(gate)) {
      fail("gate " + text(name) + " conflicts with its definition in line " +
           std::to_string(earlier.line));
    }
  }

  void define(Gate gate) {
    names_[gate.name].role = kGate;
    names_[gate.name].gate = gates_.size();
    gates_.push_back(std::move(gate));
  }

  static std::vector<int32_t> meaning(Gate gate) {
    std::vector<int32_t>& all = gate.operands;
    if (gate.kind != kIteGate) std::sort(all.begin() + (gate.kind >= kExistsGate), all.end());
    if (gate.kind <= kOrGate) all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
  }

  // An xor of any width is a parity, and becomes a chain of gates with two inputs.
  void split_parity(size_t index) {
    if (gates_[index].kind != kXorGate || gates_[index].operands.size() == 2) return;
    const Gate wide = gates_[index];
    if (wide.operands.size() < 2) return void(gates_[index].kind = kOrGate);
    int32_t link = wide.operands[0];
    for (size_t at = 1; at + 1 < wide.operands.size(); ++at) {
      names_.emplace_back();
      define({kXorGate, int32_t(names_.size() - 1), {link, wide.operands[at]}, wide.line});
      link = gates_.back().name;
    }
    gates_[index].operands = {link, wide.operands.back()};
  }

  // The cleansed form declares all its variables, and a file that is cut off lacks its output.
  void bind_free_variables() {
    Ints free;
    for (int32_t name = 1; name < int32_t(names_.size()); ++name) {
      if (names_[name].role != kUnknown) continue;
      line_ = names_[name].line;
      if (cleansed_ || name == std::abs(output_)) {
        fail(text(name) + " is not defined: a gate is lost, or a free(" + text(name) +
             ") statement");
      }
      free.push_back(name);
    }
    prefix_.insert(prefix_.begin(), free.begin(), free.end());
  }

  int32_t number(int32_t literal) {
    Name& name = names_[std::abs(literal)];
    if (name.number == 0) {
      name.number = ++last_;
      if (!name.text.empty()) found_.names.emplace_back(last_, name.text);
    }
    return literal < 0 ? -name.number : name.number;
  }

  // Depth first, so that gates which are in order stay so.
  void list_cone(int32_t root) {
    if (names_[root].role == kGate) open(root);
    for (; !path_.empty(); poll_.tick()) {
      const Gate& gate = gates_[names_[path_.back().first].gate];
      if (path_.back().second < gate.operands.size()) {
        const int32_t operand = std::abs(gate.operands[path_.back().second++]);
        if (names_[operand].role == kOpenGate) cycle_through(operand);
        if (names_[operand].role == kGate) open(operand);
        continue;
      }
      found_.gates.insert(found_.gates.end(), {gate.kind, number(gate.name)});
      for (int32_t operand : gate.operands) found_.gates.push_back(number(operand));
      found_.gates.push_back(0);
      names_[gate.name].role = kListedGate;
      path_.pop_back();
    }
  }

  void open(int32_t name) {
    names_[name].role = kOpenGate;
    path_.emplace_back(name, 0);
  }

  [[noreturn]] void cycle_through(int32_t first) {
    std::string shown;
    size_t count = 0;
    for (auto [name, _] : path_) {
      if ((count || name == first) && !text(name).empty() && count++ <= kLongestCycle)
        shown += count == 1 ? text(name) : ", " + (count > kLongestCycle ? "..." : text(name));
    }
    line_ = gates_[names_[first].gate].line;
    fail("a cycle through the gates " + shown);
  }

  const size_t size_;                 // about the most names that the text can have
  std::string_view rest_, start_;     // what is still to be read; the same, from this statement on
  int64_t next_line_ = 1, line_ = 1;  // where those two start
  std::unordered_map<std::string_view, int32_t> indices_;  // into names_, from 1
  Ints by_number_;                                         // the same, for small numbers
  std::vector<Name> names_;
  std::vector<Gate> gates_;
  std::vector<int32_t> listed_;                   // by `literals`, which so allocates once
  Ints prefix_;                                   // indices of names, negated if universal
  int32_t output_ = 0, last_ = 0;                 // a signed index; the largest number so far
  bool cleansed_ = true;                          // whether all names are numbers
  std::vector<std::pair<int32_t, size_t>> path_;  // open gates, each with its next operand
  Qcir found_;
  InterruptPoll poll_;
};

}  // namespace

Qcir read_qcir(std::string_view text) { return QcirReader(text).read(); }

}  // namespace dualcnf
