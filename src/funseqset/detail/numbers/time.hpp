// The types of <chrono>, known by their members, since that header is slow to compile.
#pragma once

#include <concepts>

namespace funseqset::detail {

template <class T>
concept Duration = requires(const T& time) {
  typename T::period;
  { time.count() } -> std::same_as<typename T::rep>;
  T(time.count());
};

template <class T>
concept TimePoint =
    Duration<typename T::duration> && requires(const T& time) { T(time.time_since_epoch()); };

}  // namespace funseqset::detail
