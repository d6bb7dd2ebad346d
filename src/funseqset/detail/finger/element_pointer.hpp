#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>

namespace funseqset::detail {

/// Points to an element of a finger tree, or is null, and keeps the element alive. If it comes from
/// a `Temporary` tree it may be the only owner, so it then converts to no plain pointer, and `*`
/// copies.
template <std::copy_constructible T, bool Temporary>
class ElementPointer {
 public:
  explicit(false) ElementPointer(std::nullptr_t /*none*/ = nullptr) {}
  explicit ElementPointer(std::shared_ptr<const T> element) : element_(std::move(element)) {}

  std::conditional_t<Temporary, T, const T&> operator*() const { return *element_; }
  const T* operator->() const { return element_.get(); }
  explicit operator bool() const { return element_ != nullptr; }
  // NOLINTNEXTLINE(*-explicit-constructor)
  explicit(false) operator const T*() const
    requires(!Temporary)
  {
    return element_.get();
  }
  bool operator==(std::nullptr_t) const { return !element_; }

 private:
  std::shared_ptr<const T> element_;
};

}  // namespace funseqset::detail
