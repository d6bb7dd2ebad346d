#include "hard_numbers.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <string>

namespace funseqset::oracle {
namespace {

using DoubleLimits = std::numeric_limits<double>;

double hard_magnitude(std::uint64_t number) {
  constexpr std::array first{0.0,
                             1.0,
                             0x1p-53,
                             0x1p53,
                             0x1.0000000000001p0,
                             0x1p-80,
                             0x1p-81,
                             0x1p80,
                             DoubleLimits::denorm_min()};
  if (number < first.size()) return first.at(number);
  if (number >> 31U == 0) return std::ldexp(double(number), int(number % 100) - 75);
  if (number >> 33U == 0) return std::ldexp(double(number), (int(number % 3) * 20) - 1074);
  if (number >= std::numeric_limits<std::int64_t>::max()) return DoubleLimits::max();
  if (number % 64 == 1) return DoubleLimits::infinity();
  if (number % 256 == 2) return DoubleLimits::quiet_NaN();
  return std::bit_cast<double>(number % std::bit_cast<std::uint64_t>(DoubleLimits::infinity()));
}

/// Hexadecimal digits from 2^-1128 up, which is below any bit that `frexp` gives.
using HexDigits = std::array<std::int64_t, 560>;
constexpr int lowest_place = -1128;

/// Says whether the number is negative, in which case the digits are of no use.
bool carry_through(HexDigits& digits) {
  std::int64_t carry = 0;
  for (std::int64_t& digit : digits) {
    const std::int64_t total = digit + carry;
    digit = ((total % 16) + 16) % 16;
    carry = (total - digit) / 16;
  }
  return carry < 0;
}

}  // namespace

double hard_number(std::int64_t x) {
  return x < 0 ? -hard_magnitude(0 - std::uint64_t(x)) : hard_magnitude(std::uint64_t(x));
}

double hard_value(std::int64_t x) {
  const double number = hard_number(x);
  return x == 0 || std::isnan(number) ? -DoubleLimits::infinity() : number;
}

// The sum is written out in full, and `strtod` rounds it.
double exact_sum(std::span<const double> terms) {
  std::array<HexDigits, 2> sums{};  // as it is, and negated
  double infinite = 0;
  for (const double term : terms) {
    if (!std::isfinite(term)) {
      infinite += term;
      continue;
    }
    int exponent = 0;
    auto rest = std::int64_t(std::ldexp(std::frexp(term, &exponent), 53));
    const auto place = std::size_t(exponent - 53 - lowest_place);
    rest *= std::int64_t{1} << (place % 4);
    for (std::size_t i = place / 4; rest != 0; ++i, rest /= 16) {
      sums[0].at(i) += rest % 16;
      sums[1].at(i) -= rest % 16;
    }
  }
  if (!std::isfinite(infinite)) return infinite;
  const bool negative = carry_through(sums[0]);
  carry_through(sums[1]);
  std::string text = negative ? "-0x" : "0x";
  for (std::size_t i = sums[0].size(); i-- > 0;)
    text += "0123456789abcdef"[sums.at(negative ? 1 : 0).at(i)];
  return std::strtod((text + 'p' + std::to_string(lowest_place)).c_str(), nullptr);
}

}  // namespace funseqset::oracle
