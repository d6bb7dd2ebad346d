// What a call gives, as a list of numbers. The library and its model give different types, and are
// compared in this form.
#pragma once

#include <algorithm>
#include <array>
#include <funseqset/monoid.hpp>
#include <optional>
#include <ranges>
#include <string>
#include <type_traits>
#include <vector>

#include "fuzz/calls/models/answers.hpp"

namespace funseqset::calls {

/// A range of vertices or edges whose order is not promised, nor that of an edge's ends.
template <detail::Object Range>
struct AnyOrder {
  Range range;
};
template <detail::Object Range>
AnyOrder(Range) -> AnyOrder<Range>;

class Seen {
 public:
  std::vector<double> numbers;
  std::string error;          // the name of what it threw
  double slack = 0;           // by how much a number may differ
  bool may_overflow = false;  // in place of this answer

  void add(double number);
  /// Whether the library's answer is this one, which is the model's.
  [[nodiscard]] bool allows(const Seen& ours) const;
  [[nodiscard]] std::string text() const;

  Seen& operator<<(const model::Near& near) {
    slack = std::max(slack, near.slack);
    return *this << near.value;
  }
  template <std::copyable T>
  Seen& operator<<(const model::Perhaps<T>& perhaps) {
    may_overflow = perhaps.may_overflow;
    return *this << perhaps.answer;
  }
  template <detail::Object Range>
  Seen& operator<<(const AnyOrder<Range>& listed) {
    std::vector<Item> items;
    // NOLINTNEXTLINE(performance-inefficient-vector-operation): its size is under test
    for (const auto& each : listed.range) items.push_back(item_of(each));
    add_sorted(items);
    if constexpr (std::ranges::sized_range<const Range>) {
      if (const auto size = std::size_t(std::ranges::size(listed.range)); size != items.size())
        *this << size;
    }
    return *this;
  }

  template <detail::Object T>
  Seen& operator<<([[maybe_unused]] const T& given) {
    if constexpr (requires { given.has_value(); }) {
      *this << given.has_value();
      if (given) *this << *given;
    } else if constexpr (requires { given.second; }) {
      *this << given.first << given.second;
    } else if constexpr (requires { given.sum; }) {
      *this << given.sum << given.count;
    } else if constexpr (requires { given.copy; }) {
      *this << given.source << given.target << given.copy;
    } else if constexpr (std::ranges::range<const T>) {
      std::size_t count = 0;
      for (const auto& each : given) *this << each, ++count;
      if constexpr (std::ranges::sized_range<const T>)
        count = std::size_t(std::ranges::size(given));
      *this << count;
    } else if constexpr (!std::is_empty_v<T>) {
      add(static_cast<double>(given));
    }
    return *this;
  }

 private:
  using Item = std::array<double, 3>;

  static Item item_of(const detail::Object auto& each) {
    if constexpr (requires { each.copy; }) {
      return {double(each.source), double(each.target), double(each.copy)};
    } else if constexpr (requires { each.second; }) {
      return {double(std::min(each.first, each.second)), double(std::max(each.first, each.second)),
              -1};
    } else {
      return {double(each), -1, -1};
    }
  }
  void add_sorted(std::vector<Item>& items);
};

/// With as many digits as tell it from its neighbours.
std::string number_text(double number);

}  // namespace funseqset::calls
