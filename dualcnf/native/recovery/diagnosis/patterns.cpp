// Short clauses are looked up in sorted lists under each of their literals.
#include "recovery/diagnosis/patterns.hpp"

#include "core/interrupts.hpp"

namespace dualcnf {
namespace {

class Finder {
 public:
  Finder(const Table<Lit>& clauses, Var variables, const std::function<void(const Pattern&)>& visit)
      : clauses_(clauses), visit_(visit), uses_(2 * size_t{variables}) {
    for (Lit lit : clauses.values()) ++uses_[lit];
    // Grouping is stable, so two rounds of it sort.
    const auto by_other = Table<Entry>::grouped(uses_.size(), [&](auto put) {
      for (uint32_t id = 0; id < clauses.size(); ++id) {
        for (Lit lit : clauses[id].size() <= 3 ? clauses[id] : Span<Lit>()) {
          for (Lit other : clauses[id]) {
            if (other != lit) put(other, {lit, other, id});
          }
        }
      }
    });
    pairs_ = Table<Entry>::grouped(uses_.size(), [&](auto put) {
      for (const Entry& entry : by_other.values()) put(entry.lit, entry);
    });
  }

  void run() {
    InterruptPoll poll;
    for (uint32_t id = 0; id < clauses_.size(); ++id, poll.tick()) {
      const Span<Lit> clause = clauses_[id];
      if (clause.size() == 2) equivalence(id);
      for (Lit lit : clause.size() > 2 ? clause : Span<Lit>()) conjunction(id, lit);
      if (clause.size() == 3) parity(id);
      for (int i = 0; clause.size() == 3 && i < 3; ++i) {
        choice(id, clause[i], clause[(i + 1) % 3], clause[(i + 2) % 3]);
        choice(id, clause[i], clause[(i + 2) % 3], clause[(i + 1) % 3]);
      }
    }
    for (Lit lit = 0; lit < uses_.size(); ++lit) short_sides(lit);
  }

 private:
  static constexpr size_t kLooks = 16;  // at the clauses with two given literals

  struct Entry {
    Lit lit, other;
    uint32_t clause;
  };

  Span<Entry> with(Lit a, Lit b) const {
    const Span<Entry> all = pairs_[a];
    const Entry* first =
        std::partition_point(all.begin(), all.end(), [&](const Entry& e) { return e.other < b; });
    size_t count = 0;
    while (count < kLooks && first + count != all.end() && first[count].other == b) ++count;
    return {first, count};
  }

  // The literal of that clause beside these two; kNone if it has no other.
  Lit third(const Entry& entry) const {
    const Span<Lit> clause = clauses_[entry.clause];
    return clause.size() == 3 ? clause[0] ^ clause[1] ^ clause[2] ^ entry.lit ^ entry.other : kNone;
  }

  // Adds the clause to the pattern, or notes that it is missing. False if another one was.
  bool expect(Lit a, Lit b, Lit c = kNone) {
    for (const Entry& entry : with(a, b)) {
      if (third(entry) != c) continue;
      found_.clauses.push_back(entry.clause);
      return true;
    }
    if (!found_.missing.empty()) return false;
    found_.missing = {a, b};
    if (c != kNone) found_.missing.push_back(c);
    return true;
  }

  void start(GateKind kind, uint32_t id, std::initializer_list<Lit> outputs) {
    found_.kind = kind;
    found_.clauses.assign(1, id);
    found_.missing.clear();
    found_.outputs.clear();
    for (Lit lit : outputs) found_.outputs.push_back(var_of(lit));
  }

  // In an at-most-one constraint, each variable looks like the AND of the others' negations.
  bool is_exclusion_group() const {
    if (found_.clauses.size() < 2) return false;
    const Span<Lit> last = clauses_[found_.clauses.back()];
    const Span<Lit> before = clauses_[found_.clauses[found_.clauses.size() - 2]];
    const Lit own = make_lit(found_.outputs[0], /*negative=*/true);
    const auto other = [&](Span<Lit> pair) {
      return pair.size() == 2 && (pair[0] == own || pair[1] == own) ? pair[0] ^ pair[1] ^ own : 0;
    };
    if (!is_negative(other(last)) || !is_negative(other(before))) return false;
    const Span<Entry> both = with(other(last), other(before));
    return std::any_of(both.begin(), both.end(), [&](const Entry& e) { return third(e) == kNone; });
  }

  void equivalence(uint32_t id) {
    const Lit a = clauses_[id][0], b = clauses_[id][1];
    start(kAndGate, id, {a, b});
    if (expect(negated(a), negated(b)) && found_.missing.empty()) visit_(found_);
  }

  void conjunction(uint32_t id, Lit output) {
    start(kAndGate, id, {output});
    for (Lit lit : clauses_[id]) {
      if (lit != output && !expect(negated(output), negated(lit))) return;
    }
    if (!is_exclusion_group()) visit_(found_);
  }

  // An AND without its long clause: the literal is only ever in clauses of two.
  void short_sides(Lit lit) {
    if (uses_[lit] < 2 || uses_[lit] != pairs_[lit].size()) return;
    found_ = {kAndGate, {var_of(lit)}, {}, {negated(lit)}};
    for (const Entry& entry : pairs_[lit]) {
      if (third(entry) != kNone) return;
      found_.clauses.push_back(entry.clause);
      found_.missing.push_back(negated(entry.other));
    }
    if (!is_exclusion_group()) visit_(found_);
  }

  void parity(uint32_t id) {
    const Lit a = clauses_[id][0], b = clauses_[id][1], c = clauses_[id][2];
    start(kXorGate, id, {a, b, c});
    if (expect(a, b ^ 1, c ^ 1) && expect(a ^ 1, b, c ^ 1) && expect(a ^ 1, b ^ 1, c))
      visit_(found_);
  }

  // From one branch, which is whole, to the only clause that the other may start with.
  void choice(uint32_t id, Lit test, Lit output, Lit then) {
    start(kIteGate, id, {output});
    if (!expect(test, negated(output), negated(then)) || !found_.missing.empty()) return;
    const Span<Entry> same = with(negated(test), output), other = with(test ^ 1, output ^ 1);
    if (same.size() != 1 || other.size() > 1) return;
    const Lit otherwise = third(same[0]);
    if (otherwise == kNone || var_of(otherwise) == var_of(then)) return;
    found_.clauses.push_back(same[0].clause);
    if (expect(negated(test), negated(output), negated(otherwise))) visit_(found_);
  }

  const Table<Lit>& clauses_;
  const std::function<void(const Pattern&)>& visit_;
  Array<uint32_t> uses_;  // by literal
  Table<Entry> pairs_;    // by literal: the others of its short clauses, in order
  Pattern found_;         // so far
};

}  // namespace

void find_patterns(const Table<Lit>& clauses, Var variables,
                   const std::function<void(const Pattern&)>& visit) {
  Finder(clauses, variables, visit).run();
}

}  // namespace dualcnf
