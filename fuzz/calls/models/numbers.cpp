#include "fuzz/calls/models/numbers.hpp"

#include <algorithm>
#include <array>

#include "oracle/checkers/hard_numbers.hpp"
#include "oracle/numbers.hpp"

namespace funseqset::model {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

}  // namespace

double Numbers::drawn(std::uint32_t choice) const {
  const std::uint32_t how = choice % 16;
  const std::uint32_t rest = choice / 16;
  const double sign = rest % 2 == 0 || least == 0 || draw == Draw::positive ? 1 : -1;
  const double small = sign * (rest / 2 % 5);
  if (draw == Draw::small || (how < 7 && draw != Draw::positive)) return small + 0.0;
  if (draw == Draw::hard) {
    if (how < 12) return sign * oracle::hard_number(rest / 2 % (how < 10 ? 9 : ~0U));
    return sign * oracle::hard_number(how == 12 ? (1LL << 31U) + rest
                                                : (std::int64_t{rest} << 35U) + (rest / 8));
  }
  if (rounds()) {
    if (how == 15 && draw == Draw::decimals) return rest % 8 < 6 ? sign * infinity : not_a_number;
    return sign * (1 + (rest / 2 % 30)) / 10 * std::array{1.0, 1.0, 1e7, 1e16}.at(how % 4);
  }
  const double gap = std::max(1.0, beyond * 0x1p-52);  // between doubles at the limits
  if (how < 11) return sign * gap * std::floor((rest / 2 % 1024) / 1024.0 * beyond / gap);
  if (how < 15) return how < 13 ? least + (gap * (rest % 3)) : beyond - (gap * (1 + (rest % 3)));
  return std::array{least - gap, beyond, 0.5, -1.5, not_a_number, infinity, 1.0, 2.0}.at(rest % 8);
}

double Numbers::held(std::uint32_t choice) const try {
  return fitted(drawn(choice));
} catch (const Refusal&) {
  return 1;
}

double Numbers::fitted(double x) const {
  if (is_whole()) {
    if (x != std::trunc(x) || x < least || x >= beyond) throw Refusal("WeightOutOfRange");
    return x;
  }
  if (epsilon < 0x1p-30 || !std::isfinite(x) || x == 0) return x;
  if (std::abs(x) > -least || float(x) == 0) throw Refusal("WeightOutOfRange");
  return float(x);
}

double Numbers::ordered(double x) const {
  if (std::isnan(x) && fold != Fold::sum) throw Refusal("std::invalid_argument");
  return x;
}

double Numbers::identity() const {
  if (fold == Fold::min) return is_whole() ? beyond - 1 : infinity;
  if (fold == Fold::max) return is_whole() ? least : -infinity;
  return 0;
}

Near Numbers::sum(std::span<const double> terms) const {
  if (draw == Draw::hard) return {oracle::exact_sum(terms)};
  if (!is_whole()) {
    Near total;
    for (const double term : terms) {
      total.value += term;
      if (std::isfinite(term)) total.slack += std::abs(term) * epsilon * double(terms.size());
    }
    return total;
  }
  oracle::Wide total = 0;
  for (const double term : terms) total += std::int64_t(term);
  const auto limit = oracle::Wide{std::uint64_t(beyond)};
  if (least == 0) return {double(total % limit)};
  if (total < -limit || total >= limit) throw Refusal(overflow);
  return {double(total)};
}

Near Numbers::folded(std::span<const double> terms) const {
  if (fold == Fold::sum) return sum(terms);
  if (terms.empty()) return {identity()};
  return {fold == Fold::min ? std::ranges::min(terms) : std::ranges::max(terms)};
}

std::size_t Numbers::dear(std::span<const double> weights) const {
  if (draw == Draw::whole) return 0;
  return std::size_t(std::ranges::count_if(weights, [&](double x) {
    return draw == Draw::small || (x != 0 && !(std::abs(x) >= 0x1p-80 && std::abs(x) <= 0x1p80));
  }));
}

bool Numbers::overflows_within(std::span<const double> terms, std::size_t count) const {
  if (fold != Fold::sum || !is_whole() || least == 0) return false;
  const auto limit = oracle::Wide{std::uint64_t(beyond)};
  oracle::Wide total = 0;
  return std::ranges::any_of(terms.first(std::min(count, terms.size())), [&](double term) {
    total += std::int64_t(term);
    return total < -limit || total >= limit;
  });
}

}  // namespace funseqset::model
