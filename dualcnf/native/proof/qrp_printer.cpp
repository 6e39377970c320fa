#include "proof/qrp.hpp"
#include "proof/replay.hpp"
#include "text/printer.hpp"

namespace dualcnf {
namespace {

class QrpPrinter {
 public:
  QrpPrinter(const Variables& variables, const std::function<void(std::string_view)>& write)
      : variables_(variables),
        write_(write),
        text_(kChunk + kWidest * (2 * variables.size() + 6)) {}

  uint32_t merge(Lit, uint32_t, uint32_t) { return kMerged; }
  void axiom(const RunningClause& clause) { print(clause, 0, 0); }
  void copy(uint32_t step) { running_ = ids_[step]; }
  void resolve(uint32_t step) { other_ = ids_[step]; }
  void reduce(const RunningClause& clause, Span<Phased> trailing) {
    if (other_ != 0 || !trailing.empty()) print(clause, running_, other_);
    other_ = 0;
  }
  void done(uint32_t) { ids_.push_back(running_); }
  void flush() {
    write_({text_.data(), used_});
    used_ = 0;
    check_interrupt();
  }

 private:
  static constexpr uint32_t kMerged = 2;
  static constexpr size_t kChunk = 1 << 18;

  void print(const RunningClause& clause, int32_t first, int32_t second) {
    if (last_ == kMaxVariable) throw std::bad_alloc();
    char* out = put(text_.data() + used_, running_ = ++last_);
    clause.for_each([&](Phased literal) {
      const int32_t number = variables_.number(literal.var);
      out = put(out, literal.phase ? number : -number);
      if (literal.phase == kMerged) out = put(out, -number);
    });
    out = std::copy_n("0 ", 2, out);
    if (first != 0) out = put(out, first);
    if (second != 0) out = put(out, second);
    used_ = std::copy_n("0\n", 2, out) - text_.data();
    if (used_ >= kChunk) flush();
  }

  const Variables& variables_;
  const std::function<void(std::string_view)>& write_;
  Array<char> text_;
  size_t used_ = 0;
  Ints ids_;  // by step
  int32_t last_ = 0, running_ = 0, other_ = 0;
};

}  // namespace

void print_qrp(const Refutation& refutation, const std::function<void(std::string_view)>& write) {
  const Variables variables(refutation.prefix);
  QrpPrinter printer(variables, write);
  replay(refutation, variables, printer);
  printer.flush();
}

}  // namespace dualcnf
