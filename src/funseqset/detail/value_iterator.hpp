// Iterators whose `*` makes a value.
#pragma once

#include <concepts>
#include <cstddef>
#include <funseqset/detail/object.hpp>
#include <iterator>
#include <type_traits>
#include <utility>

namespace funseqset::detail {

/// It points into a version, and owns nothing. One that is made by default is the end.
template <class C>
concept Cursor = std::regular<C> && requires(C cursor) {
  *cursor;
  cursor.advance();
};

/// The iterator that users get: a cursor, and a handle that keeps what it reads alive and
/// unchanged. It has no move, which would leave the cursor without the handle, or rearrange the
/// version under it.
template <std::semiregular Handle, Cursor C>
class ValueIterator {
 public:
  using value_type = decltype(*std::declval<const C&>());
  using difference_type = std::ptrdiff_t;
  using iterator_concept = std::forward_iterator_tag;
  using iterator_category = std::input_iterator_tag;  // because `*` gives no reference
  using reference = value_type;
  using pointer = void;

  ValueIterator() = default;
  ValueIterator(Handle handle, const C& cursor) : handle_(std::move(handle)), cursor_(cursor) {}
  ValueIterator(const ValueIterator&) = default;
  ValueIterator& operator=(const ValueIterator&) = default;

  value_type operator*() const { return *cursor_; }
  ValueIterator& operator++() {
    cursor_.advance();
    return *this;
  }
  ValueIterator operator++(int) {
    const ValueIterator old = *this;
    ++*this;
    return old;
  }
  friend bool operator==(const ValueIterator& a, const ValueIterator& b) {
    return a.cursor_ == b.cursor_;
  }

 private:
  Handle handle_;
  C cursor_;
};

}  // namespace funseqset::detail
