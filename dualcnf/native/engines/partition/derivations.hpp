// What each learned clause and cube rests on, so that a strategy has only the rules that it needs.
#pragma once

#include "core/literal.hpp"
#include "core/table.hpp"

namespace dualcnf {

class Derivations {
 public:
  using Id = uint32_t;
  static constexpr Id kGiven = 0;  // what rests on no rule

  // If not `kept`, all is given.
  explicit Derivations(bool kept) : kept_(kept) { finish_row(kNone); }

  // A premise of the next one.
  void use(Id premise) {
    if (premise != kGiven) premises_.push(premise);
  }
  // It may also rest on a rule of its own, which is one of its winner's.
  Id finish(uint32_t rule = kNone) {
    const bool is_given =
        rule == kNone && premises_.values().size() == premises_.starts().end()[-1];
    return is_given || !kept_ ? kGiven : finish_row(rule);
  }

  // Those that it rests on, in order.
  std::vector<uint32_t> rules(Id root) const {
    std::vector<bool> is_used(root + 1);
    std::vector<uint32_t> found;
    is_used[root] = true;
    for (Id id = root; id != kGiven; --id) {
      if (!is_used[id]) continue;
      for (Id premise : premises_[id]) is_used[premise] = true;
      if (rules_[id] != kNone) found.push_back(rules_[id]);
    }
    return {found.rbegin(), found.rend()};
  }
  size_t bytes() const { return sizeof(Id) * (premises_.values().size() + 2 * rules_.size()); }

 private:
  Id finish_row(uint32_t rule) {
    if (premises_.values().size() > kNone / 2) throw std::bad_alloc();
    premises_.end_row(), rules_.push_back(rule);
    return rules_.size() - 1;
  }

  const bool kept_;
  Table<Id> premises_;
  Array<uint32_t> rules_;
};

}  // namespace dualcnf
