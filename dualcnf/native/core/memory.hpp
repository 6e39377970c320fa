// Arrays and views of them.
//
// A kernel on millions of literals mostly waits for memory, so large arrays go on huge pages and
// loops ask early for what they will need. Neither changes a result.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace dualcnf {

// Like operator new and delete. A block must be released with the size that it was asked with.
void* allocate_block(size_t bytes);
void release_block(void* block, size_t bytes) noexcept;

// Maps large arrays directly, on huge pages where the system has them. On millions of literals,
// page faults and TLB misses otherwise cost more than the work itself.
template <class T>
struct BlockAllocator {
  using value_type = T;
  BlockAllocator() = default;
  template <class U>
  BlockAllocator(const BlockAllocator<U>&) {}
  T* allocate(size_t count) { return static_cast<T*>(allocate_block(count * sizeof(T))); }
  void deallocate(T* block, size_t count) noexcept { release_block(block, count * sizeof(T)); }
  bool operator==(const BlockAllocator&) const { return true; }
  bool operator!=(const BlockAllocator&) const { return false; }
};

template <class T>
using Array = std::vector<T, BlockAllocator<T>>;

// A read-only view of consecutive values.
template <class T>
class Span {
 public:
  Span() = default;
  Span(const T* first, size_t count) : first_(first), size_(count) {}
  template <class Allocator>
  Span(const std::vector<T, Allocator>& values) : Span(values.data(), values.size()) {}

  const T* begin() const { return first_; }
  const T* end() const { return first_ + size_; }
  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const T& operator[](size_t i) const {
    assert(i < size_);
    return first_[i];
  }

 private:
  const T* first_ = nullptr;  // owned by someone else, who must outlive the view
  size_t size_ = 0;           // in values
};

// Only a hint: the address need not be valid.
inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");  // GCC drops a function that does nothing but prefetch
}

}  // namespace dualcnf
