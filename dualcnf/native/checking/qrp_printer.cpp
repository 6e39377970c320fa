#include "checking/qrp.hpp"
#include "checking/replay.hpp"
#include "formats/printer.hpp"

namespace dualcnf {
namespace {

class QrpPrinter {
 public:
  QrpPrinter(const Variables& variables, bool binary, const Write& write)
      : variables_(variables),
        binary_(binary),
        write_(write),
        text_(kChunk + kWidest * (2 * variables.size() + 6)) {}

  void header(IntSpan prefix, size_t clauses) {
    const std::string counts =
        std::to_string(largest_variable(prefix)) + ' ' + std::to_string(clauses);
    write_(binary_ ? "p bqrp " + counts + '\0' : "p qrp " + counts + '\n');
    if (!binary_) {
      const Array<char> lines = print_prefix(prefix);
      return write_({lines.data(), lines.size()});
    }
    for (size_t i = 0; i < prefix.size(); ++i) {
      char* out = text_.data() + used_;
      const bool universal = prefix[i] < 0;
      if (i == 0 || (prefix[i - 1] < 0) != universal)
        out = std::copy_n(universal ? "\0a" : "\0e", 2, out);
      out = put_number(out, std::abs(prefix[i]));
      if (i + 1 == prefix.size() || (prefix[i + 1] < 0) != universal) *out++ = 0;
      advance_to(out);
    }
  }
  void result() {
    flush();
    write_(std::string(binary_, '\0') + "r UNSAT\n");
  }

  uint32_t merge(Lit, uint32_t, uint32_t) { return kMerged; }
  void axiom(const RunningClause& clause) { print(clause, 0, 0); }
  void copy(uint32_t step) { running_ = ids_[step]; }
  void resolve(uint32_t step) { other_ = ids_[step]; }
  void reduce(const RunningClause& clause, Span<Phased> trailing) {
    if (other_ != 0 || !trailing.empty()) print(clause, running_, other_);
    other_ = 0;
  }
  void done(uint32_t) { ids_.push_back(running_); }

 private:
  static constexpr uint32_t kMerged = 2;
  static constexpr size_t kChunk = 1 << 18;

  void flush() {
    write_({text_.data(), used_});
    used_ = 0;
    check_interrupt();
  }
  void advance_to(char* out) {
    used_ = out - text_.data();
    if (used_ >= kChunk) flush();
  }

  char* put_number(char* out, uint32_t number) const {
    if (!binary_) return number == 0 ? std::copy_n("0 ", 2, out) : put(out, number);
    for (; number > 127; number >>= 7) *out++ = number | 128;
    *out++ = number;
    return out;
  }
  char* put_literal(char* out, int32_t variable, bool negative) const {
    if (binary_) return put_number(out, make_lit(variable, negative));
    return put(out, negative ? -variable : variable);
  }

  void print(const RunningClause& clause, int32_t first, int32_t second) {
    if (last_ == kMaxVariable) throw std::bad_alloc();
    char* out = put_number(text_.data() + used_, running_ = ++last_);
    clause.for_each([&](Phased literal) {
      const int32_t number = variables_.number(literal.var);
      out = put_literal(out, number, !literal.phase);
      if (literal.phase == kMerged) out = put_literal(out, number, true);
    });
    out = put_number(out, 0);
    if (first != 0) out = put_number(out, first);
    if (second != 0) out = put_number(out, second);
    out = put_number(out, 0);
    if (!binary_) out[-1] = '\n';
    advance_to(out);
  }

  const Variables& variables_;
  const bool binary_;
  const Write& write_;
  Array<char> text_;
  size_t used_ = 0;
  Ints ids_;  // by step
  int32_t last_ = 0, running_ = 0, other_ = 0;
};

}  // namespace

void print_qrp(const Refutation& refutation, IntSpan prefix, size_t clauses, bool binary,
               const Write& write) {
  const Variables variables(refutation.prefix);
  QrpPrinter printer(variables, binary, write);
  printer.header(prefix, clauses);
  replay(refutation, variables, printer);
  printer.result();
}

}  // namespace dualcnf
