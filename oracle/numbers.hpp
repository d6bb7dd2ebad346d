// The arithmetic of right answers.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <stdexcept>

namespace funseqset::oracle {

/// Holds any sum of 64-bit values exactly.
__extension__ using Wide = __int128;

/// Throws `std::overflow_error` if the sum is no longer a value.
inline std::int64_t checked_sum(Wide value, std::int64_t more) {
  const Wide sum = value + more;
  if (sum != static_cast<std::int64_t>(sum)) {
    throw std::overflow_error("the new value does not fit in a signed 64-bit integer");
  }
  return static_cast<std::int64_t>(sum);
}

using Numbers = std::span<const std::int64_t>;

inline Wide sum_of(Numbers numbers) {
  Wide sum = 0;
  for (const std::int64_t each : numbers) sum += each;
  return sum;
}
inline Wide xor_of(Numbers numbers) {
  std::uint64_t bits = 0;
  for (const std::int64_t each : numbers) bits ^= static_cast<std::uint64_t>(each);
  return static_cast<std::int64_t>(bits);
}
/// These two need a number.
inline Wide min_of(Numbers numbers) { return std::ranges::min(numbers); }
inline Wide max_of(Numbers numbers) { return std::ranges::max(numbers); }

inline constexpr std::int64_t modulus = 998'244'353;

/// x → ax + b, modulo `modulus`.
struct Affine {
  std::int64_t a = 1;
  std::int64_t b = 0;

  [[nodiscard]] std::int64_t operator()(std::int64_t x) const {
    return static_cast<std::int64_t>(((((Wide{a} * x) + b) % modulus) + modulus) % modulus);
  }
  friend bool operator==(const Affine&, const Affine&) = default;
};

}  // namespace funseqset::oracle
