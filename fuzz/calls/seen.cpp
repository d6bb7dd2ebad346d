#include "fuzz/calls/seen.hpp"

#include <charconv>
#include <cmath>

namespace funseqset::calls {

void Seen::add(double number) { numbers.push_back(number); }

void Seen::add_sorted(std::vector<Item>& items) {
  std::ranges::sort(items);
  for (const Item& item : items) {
    for (const double part : item) {
      if (part >= 0) add(part);
    }
  }
}

bool Seen::allows(const Seen& ours) const {
  if (error == model::unspecified || (may_overflow && ours.error == model::overflow)) return true;
  if (!error.empty() || !ours.error.empty()) return error == ours.error;
  return std::ranges::equal(numbers, ours.numbers, [&](double right, double given) {
    return model::Near{right, slack}.allows(given);
  });
}

std::string Seen::text() const {
  constexpr std::size_t most = 40;
  if (!error.empty()) return "it throws " + error;
  std::string all = numbers.empty() ? "nothing" : "";
  for (std::size_t i = 0; i < std::min(numbers.size(), most); ++i)
    all.append(i > 0 ? " " : "").append(number_text(numbers[i]));
  if (numbers.size() > most) all += " and " + std::to_string(numbers.size() - most) + " more";
  return all;
}

std::string number_text(double number) {
  std::array<char, 32> digits{};
  const auto format = std::abs(number) < 1e15 && number == std::trunc(number)
                          ? std::chars_format::fixed
                          : std::chars_format::general;
  return {digits.data(),
          std::to_chars(digits.data(), digits.data() + digits.size(), number, format).ptr};
}

}  // namespace funseqset::calls
