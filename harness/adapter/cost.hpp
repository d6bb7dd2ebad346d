// What a call may cost, in counted work and in memory.
//
// The manual gives each call an order, such as O(log n). Here that order gets a constant, so that
// one call can break it. Each constant is about twice the most that fuzzing has seen, or more.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace funseqset::harness {

// NOLINTBEGIN(*-non-const-global-variables)
inline thread_local constinit std::size_t visits = 0;
/// It is kept in a program that links failing_new.cpp.
inline thread_local constinit std::ptrdiff_t live_bytes = 0;
// NOLINTEND(*-non-const-global-variables)

struct Cost {
  double steps = 0;   // of O(1) each
  double climbs = 0;  // of O(log n) each, which only read
  double edits = 0;   // of O(log n) each, which write

  friend Cost operator+(const Cost& a, const Cost& b) {
    return {a.steps + b.steps, a.climbs + b.climbs, a.edits + b.edits};
  }
  friend Cost operator*(std::size_t times, const Cost& cost) {
    const auto k = double(times);
    return {k * cost.steps, k * cost.climbs, k * cost.edits};
  }
};

namespace cost {

inline constexpr Cost step{1, 0, 0};
inline constexpr Cost climb{0, 1, 0};
inline constexpr Cost edit{0, 0, 1};
inline constexpr Cost touch{0, 0, 0.4};  // an edit that moves nothing between nodes

/// What stands for log n. It is not 0 for any n.
constexpr std::size_t log_of(std::size_t n) { return std::size_t(std::bit_width(n)) + 2; }

}  // namespace cost

/// Of the nodes of one of our own structures.
enum class Width : std::uint8_t { usual, middle, smallest };

/// The visits for a step, and for each bit of n in a climb or an edit; and the bytes that a version
/// may keep for each vertex or edge, and add for each bit of n in an edit.
struct Prices {
  double step = 0;
  double climb = 0;
  double edit = 0;
  double item_bytes = 0;
  double edit_bytes = 0;
  double least_bytes = 0;  // that any version may keep

  /// For a forest or a graph whose values have that size.
  static constexpr Prices of(Width width, std::size_t value_bytes) {
    const auto value = double(value_bytes);
    const auto prices = [&](double climb, double edit, double sparseness) {
      return Prices{4,
                    climb,
                    edit,
                    sparseness * (500 + (12 * value)),
                    10'000 + (250 * value),
                    100'000 + (300 * value)};
    };
    if (width == Width::usual) return prices(4, 200, 1);
    return width == Width::middle ? prices(4, 100, 2) : prices(5, 130, 3);
  }

  [[nodiscard]] double work(const Cost& cost, std::size_t n) const {
    const auto bits = double(cost::log_of(n));
    return (cost.steps * step) + (bits * ((cost.climbs * climb) + (cost.edits * edit)));
  }
  [[nodiscard]] double bytes(const Cost& cost, std::size_t n) const {
    return (cost.steps * item_bytes) + (double(cost::log_of(n)) * cost.edits * edit_bytes);
  }
  /// For a version that has had at most so many vertices and edges. It may keep one other alive.
  [[nodiscard]] double version_bytes(std::size_t items) const {
    return least_bytes + (2 * item_bytes * double(items));
  }
};

/// What one call cost, and what it was allowed.
struct Charge {
  std::string_view structure;
  std::string_view type;  // the engine, or the template's arguments
  std::string_view call;
  std::size_t size = 0;
  std::size_t work = 0;
  double most_work = 0;
  std::ptrdiff_t bytes = 0;
  double most_bytes = 0;

  [[nodiscard]] double work_share() const { return work > 0 ? double(work) / most_work : 0; }
  [[nodiscard]] double memory_share() const { return bytes > 0 ? double(bytes) / most_bytes : 0; }
};

/// Counts from its construction.
class Meter {
 public:
  [[nodiscard]] std::size_t work() const { return visits - visits_; }
  [[nodiscard]] std::ptrdiff_t bytes() const { return live_bytes - bytes_; }

 private:
  std::size_t visits_ = visits;
  std::ptrdiff_t bytes_ = live_bytes;
};

}  // namespace funseqset::harness
