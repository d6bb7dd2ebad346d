// From the numbers that a call is given to the structure's own types, without losing any silently.
#pragma once

#include <cmath>
#include <concepts>
#include <funseqset/detail/numbers/kinds.hpp>
#include <funseqset/errors.hpp>
#include <limits>
#include <optional>
#include <type_traits>

namespace funseqset::detail {

/// A number, an enumerator, or an object that converts to one kind of number. `+x` is that number.
template <class T>
concept Numeric = requires(const T& x) {
  { +x } -> Number;
};

/// Whether `To` holds it. Only from one floating-point type to another may it round, as 0.1 does to
/// a `float`, and then not to 0 or to infinity.
template <Number To, Number From>
bool fits(From number) {
  using Limits = std::numeric_limits<To>;
  if constexpr (Integer<From> && Integer<To>) {
    const auto narrow = static_cast<To>(number);
    return static_cast<From>(narrow) == number && (narrow > To()) == (number > From());
  } else if constexpr (Integer<To>) {
    return number == std::trunc(number) && number >= static_cast<From>((Limits::min)()) &&
           number < std::ldexp(From(1), Limits::digits);
  } else if constexpr (Integer<From>) {
    const auto nearest = static_cast<To>(number);
    return fits<From>(nearest) && static_cast<From>(nearest) == number;
  } else {
    return !std::isfinite(number) || number == 0 ||
           (std::fabs(number) <= (Limits::max)() && static_cast<To>(number) != 0);
  }
}

/// It can be narrowed. A `bool` cannot, since any number means true or false.
template <class T>
concept Narrowable = Quantity<T> && !std::same_as<T, bool>;

template <class T>
concept Optional = std::same_as<T, std::optional<typename T::value_type>>;

/// Whether converting it to `To` keeps it.
template <std::copyable To, Object From>
bool survives([[maybe_unused]] const From& given) {
  if constexpr (!Narrowable<To> || std::same_as<To, From>) {  // NOLINT(bugprone-branch-clone)
    return true;
  } else if constexpr (Number<To> && Numeric<From>) {
    return fits<To>(+given);
  } else if constexpr (!Number<To> && !Number<From> && Quantity<From>) {
    const long double count = static_cast<long double>(From::period::num) * To::period::den /
                              From::period::den / To::period::num *
                              static_cast<long double>(ticks(given));
    return fits<Ticks<To>>(Integer<To> ? std::round(count) : count);
  } else {
    return true;
  }
}

/// A weight, a value or an amount. Throws `WeightOutOfRange`.
template <std::copyable To, Object From>
To exactly(const From& given) {
  if constexpr (Optional<To> && Optional<From>) {
    return given ? exactly<To>(*given) : To();
  } else if constexpr (Optional<To> && !std::same_as<From, std::nullopt_t>) {
    return exactly<typename To::value_type>(given);
  } else {
    if (!survives<To>(given)) throw WeightOutOfRange();
    if constexpr (Number<To>) {
      return static_cast<To>(given);
    } else {
      return given;
    }
  }
}

/// A parameter that sees the caller's number before it is narrowed.
template <std::semiregular T>
class Exactly {
 public:
  Exactly() = default;
  /// By value, since a named constant need have no address.
  template <std::convertible_to<T> From>
    requires(!std::is_class_v<From>)
  explicit(false) Exactly(From given) : value_(exactly<T>(given)) {}
  template <std::convertible_to<T> From>
    requires std::is_class_v<From>
  explicit(false) Exactly(const From& given) : value_(exactly<T>(given)) {}
  // NOLINTNEXTLINE(*-explicit-constructor)
  explicit(false) operator const T&() const { return value_; }

 private:
  T value_ = T();
};

/// The parameter for a T. It converts to one.
template <std::copyable T>
struct GivenAs : std::type_identity<T> {};
template <std::copyable T>
  requires Narrowable<T> || (Optional<T> && Narrowable<typename T::value_type>)
struct GivenAs<T> : std::type_identity<Exactly<T>> {};
template <std::copyable T>
using Given = GivenAs<T>::type;

}  // namespace funseqset::detail
