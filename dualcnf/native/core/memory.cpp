// Blocks of a huge page or more are mapped one by one, so freeing one lowers the process's memory
// at once. Smaller ones, and all on other systems, come from operator new.
#include "core/memory.hpp"

#include <new>

// The address sanitiser sees only what goes through operator new.
#if defined(__linux__) && !defined(__SANITIZE_ADDRESS__)
#include <sys/mman.h>
#define DUALCNF_MAP_BLOCKS
#endif

namespace dualcnf {

[[maybe_unused]] constexpr size_t kHugePage = size_t{2} << 20;

void* allocate_block(size_t bytes) {
#ifdef DUALCNF_MAP_BLOCKS
  if (bytes >= kHugePage) {
    void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED) throw std::bad_alloc();
    madvise(block, bytes, MADV_HUGEPAGE);
    return block;
  }
#endif
  return ::operator new(bytes);
}

void release_block(void* block, [[maybe_unused]] size_t bytes) noexcept {
#ifdef DUALCNF_MAP_BLOCKS
  if (bytes >= kHugePage) {
    munmap(block, bytes);
    return;
  }
#endif
  ::operator delete(block);
}

}  // namespace dualcnf
