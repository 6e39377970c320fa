// Many short lists in one array, such as clauses or occurrence lists.
//
// The rows lie end to end in their order, so a pass over them reads memory in order, and a row
// costs four bytes beside its values. Rows can be appended but not changed.
#pragma once

#include "core/memory.hpp"

namespace dualcnf {

template <class T>
class Table {
 public:
  Table() : starts_(1, 0) {}

  Table(Array<uint32_t> starts, Array<T> values)
      : starts_(std::move(starts)), values_(std::move(values)) {
    assert(!starts_.empty() && starts_[0] == 0 && starts_.back() == values_.size());
  }

  // A stable counting sort of values into rows. `each(put)` must call put(row, value) for all of
  // them; it runs twice, and must do the same both times.
  template <class Each>
  static Table grouped(size_t rows, Each each) {
    Table table;
    Array<uint32_t>& starts = table.starts_;
    starts.assign(rows + 2, 0);
    each([&](size_t row, const T&) {
      assert(row < rows);
      ++starts[row + 2];
    });
    for (size_t row = 2; row < starts.size(); ++row) starts[row] += starts[row - 1];
    table.values_.resize(starts.back());
    each([&](size_t row, const T& value) { table.values_[starts[row + 1]++] = value; });
    assert(starts[rows] == starts.back() && "both passes put the same values");
    starts.pop_back();
    return table;
  }

  // The same from a row for each value. Knowing them ahead, it can overlap its cache misses.
  // `value(i)` is called once for each key, in order.
  template <class Value>
  static Table by_keys(size_t rows, Span<uint32_t> keys, Value value) {
    constexpr size_t kAhead = 24;
    Array<uint32_t> starts(rows + 2, 0);
    for (size_t i = 0; i < keys.size(); ++i) {
      if (i + 2 * kAhead < keys.size()) prefetch(&starts[keys[i + 2 * kAhead] + 2]);
      assert(keys[i] < rows);
      ++starts[keys[i] + 2];
    }
    for (size_t row = 2; row < starts.size(); ++row) starts[row] += starts[row - 1];
    Array<T> sorted(keys.size());
    for (size_t i = 0; i < keys.size(); ++i) {
      if (i + 2 * kAhead < keys.size()) {
        prefetch(&starts[keys[i + 2 * kAhead] + 1]);
        prefetch(&sorted[starts[keys[i + kAhead] + 1]]);
      }
      sorted[starts[keys[i] + 1]++] = value(i);
    }
    starts.pop_back();
    return {std::move(starts), std::move(sorted)};
  }

  void reserve(size_t rows, size_t values) {
    starts_.reserve(rows + 1);
    values_.reserve(values);
  }
  void clear() {
    starts_.resize(1);
    values_.clear();
  }
  void push(const T& value) { values_.push_back(value); }
  void end_row() { starts_.push_back(values_.size()); }
  void push_row(Span<T> row) {
    for (const T& value : row) push(value);
    end_row();
  }

  uint32_t size() const { return starts_.size() - 1; }
  Span<uint32_t> starts() const { return starts_; }
  Span<T> values() const { return values_; }
  Span<T> operator[](size_t row) const {
    assert(row < size());
    return {values_.data() + starts_[row], starts_[row + 1] - starts_[row]};
  }

  // Reaching a row takes two dependent loads; ask for the first well before the second.
  void prefetch_start(size_t row) const { prefetch(&starts_[row]); }
  void prefetch_row(size_t row) const { prefetch(values_.data() + starts_[row]); }

 private:
  Array<uint32_t> starts_;  // per row, where it starts in values_; then where the last one ends
  Array<T> values_;         // all rows, end to end
};

}  // namespace dualcnf
