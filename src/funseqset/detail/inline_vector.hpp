#pragma once

#include <array>
#include <cstddef>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/object.hpp>
#include <initializer_list>
#include <span>
#include <utility>

namespace funseqset::detail {

/// Up to `Capacity` items without an allocation. Callers keep within the capacity.
template <Object T, std::size_t Capacity>
class InlineVector {
 public:
  InlineVector() = default;
  InlineVector(std::initializer_list<T> items) { append(items); }
  explicit InlineVector(std::span<const T> items) { append(items); }

  void push_back(T item) {
    FUNSEQSET_ASSERT(size_ < Capacity);
    items_[size_++] = std::move(item);
  }
  void append(std::span<const T> items) {
    for (const T& item : items) push_back(item);
  }
  void erase(std::size_t index) {
    FUNSEQSET_ASSERT(index < size_);
    for (--size_; index < size_; ++index) items_[index] = std::move(items_[index + 1]);
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  T& operator[](std::size_t index) {
    FUNSEQSET_ASSERT(index < size_);
    return items_[index];
  }
  const T& operator[](std::size_t index) const {
    FUNSEQSET_ASSERT(index < size_);
    return items_[index];
  }
  [[nodiscard]] const T& back() const { return (*this)[size_ - 1]; }
  [[nodiscard]] const T* begin() const { return items_.data(); }
  [[nodiscard]] const T* end() const { return items_.data() + size_; }
  [[nodiscard]] std::span<const T> span() const { return {begin(), size_}; }

 private:
  std::array<T, Capacity> items_;
  std::size_t size_ = 0;
};

}  // namespace funseqset::detail
