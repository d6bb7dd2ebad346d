#pragma once

#include <concepts>
#include <cstddef>
#include <funseqset/detail/object.hpp>
#include <funseqset/detail/storage/count.hpp>
#include <utility>

namespace funseqset::detail {

/// A counted pointer with two things `std::shared_ptr` lacks: an ownership test that is safe
/// between threads, and destruction of a chain of any length in constant stack.
template <Object T, Object Observer = Unobserved>
class Shared {
 public:
  Shared() = default;
  Shared(const Shared& other) noexcept : box_(other.box_) {
    if (box_) box_->count.retain();
  }
  Shared(Shared&& other) noexcept : box_(std::exchange(other.box_, nullptr)) {}
  Shared& operator=(Shared other) noexcept {
    std::swap(box_, other.box_);
    return *this;
  }
  ~Shared() {
    if (box_ && box_->count.release()) destroy(box_);
  }

  template <class... Args>
    requires std::constructible_from<T, Args...>
  static Shared make(Args&&... args) {
    Shared result;
    result.box_ = new Box{.value = T(std::forward<Args>(args)...)};
    return result;
  }

  explicit operator bool() const { return box_ != nullptr; }
  T& operator*() const { return box_->value; }
  T* operator->() const { return &box_->value; }
  friend bool operator==(const Shared&, const Shared&) = default;

  [[nodiscard]] bool unique() const { return box_->count.unique(); }
  [[nodiscard]] std::size_t owners() const { return box_->count.owners(); }

 private:
  struct Box {
    T value;
    Box* next_dead = nullptr;
    Count<Observer> count{};  // last, away from what readers of a large value want first
  };

  // A nested call only queues its box; the outermost call on this thread deletes them all.
  static void destroy(Box* box) noexcept {
    thread_local Box* dead = nullptr;
    thread_local bool draining = false;
    box->next_dead = std::exchange(dead, box);
    if (std::exchange(draining, true)) return;
    while (dead) delete std::exchange(dead, dead->next_dead);
    draining = false;
  }

  Box* box_ = nullptr;
};

}  // namespace funseqset::detail
