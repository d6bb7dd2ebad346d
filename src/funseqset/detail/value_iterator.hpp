#pragma once

#include <cstddef>
#include <funseqset/detail/object.hpp>
#include <iterator>

namespace funseqset::detail {

/// The base of a forward iterator whose `*` makes a value. `Self` adds `*`, `==` and a prefix `++`.
template <Object Self, Object Value>
class ValueIterator {
 public:
  using value_type = Value;
  using difference_type = std::ptrdiff_t;
  using iterator_concept = std::forward_iterator_tag;
  using iterator_category = std::input_iterator_tag;  // because `*` gives no reference
  using reference = Value;
  using pointer = void;

  friend Self operator++(Self& at, int) {
    const Self old = at;
    ++at;
    return old;
  }

 private:
  friend Self;
  ValueIterator() = default;
};

}  // namespace funseqset::detail
