#pragma once

#include <atomic>
#include <concepts>
#include <cstddef>
#include <funseqset/detail/object.hpp>
#include <utility>

namespace funseqset::detail {

/// A counted pointer with two things `std::shared_ptr` lacks: an ownership test that is safe
/// between threads, and destruction of a chain of any length in constant stack.
template <Object T>
class Shared {
 public:
  Shared() = default;
  Shared(const Shared& other) noexcept : box_(other.box_) {
    if (box_) box_->owners.fetch_add(1, std::memory_order_relaxed);
  }
  Shared(Shared&& other) noexcept : box_(std::exchange(other.box_, nullptr)) {}
  Shared& operator=(Shared other) noexcept {
    std::swap(box_, other.box_);
    return *this;
  }
  ~Shared() {
    if (box_ && box_->owners.fetch_sub(1, std::memory_order_acq_rel) == 1) destroy(box_);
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

  /// When true, all that earlier owners did has happened before the call.
  [[nodiscard]] bool unique() const { return box_->owners.load(std::memory_order_acquire) == 1; }

 private:
  struct Box {
    std::atomic<std::size_t> owners = 1;
    Box* next_dead = nullptr;
    T value;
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
