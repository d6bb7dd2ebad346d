// The form in which a structure's nodes hold the values of a monoid.
//
// A node's fold is one that nobody asked for, and it need not fit where the answer does. So the
// library's own monoids have a wider one inside. Every value passes `in` before an update begins,
// and every answer passes `out`.
#pragma once

#include <concepts>
#include <cstdint>
#include <funseqset/detail/numbers/wide.hpp>
#include <funseqset/monoid.hpp>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace funseqset::detail {

template <auto Function>
struct Named {};

/// It is `Base`, or derives from it and combines in no other way.
template <class M, class Base>
concept Like =
    std::derived_from<M, Base> && std::same_as<Named<&M::identity>, Named<&Base::identity>> &&
    std::same_as<Named<&M::combine>, Named<&Base::combine>>;

template <class M>
concept LikeExtreme =
    std::totally_ordered<typename M::value_type> &&
    (Like<M, Min<typename M::value_type>> || Like<M, Max<typename M::value_type>>);

template <std::copyable T>
void refuse_nan(const T& value) {
  if (is_nan(value))
    throw std::invalid_argument("funseqset: NaN is neither less nor greater than anything");
}

/// Values as they are.
template <Monoid M>
struct AsGiven {
  using Inner = M;
  using Value = M::value_type;

  // NOLINTBEGIN(*-return-const-ref-from-parameter): the result is used within the statement
  static const Value& in(const Value& value) {
    if constexpr (LikeExtreme<M>) refuse_nan(value);
    return value;
  }
  static const Value& out(const Value& fold) { return fold; }
  // NOLINTEND(*-return-const-ref-from-parameter)
  static bool fits(const Value& /*fold*/) { return true; }
};

template <Monoid M>
struct Inside : AsGiven<M> {};

template <Monoid M>
  requires SignedInteger<typename M::value_type> && Like<M, Sum<typename M::value_type>>
struct Inside<M> {
  using Value = M::value_type;
  using Inner = Sum<Wide<Value>>;

  static Wide<Value> in(const Value& value) { return Wide<Value>::of(value); }
  /// Throws `std::overflow_error`, unless it `fits`.
  static Value out(const Wide<Value>& fold) { return checked(fold); }
  static bool fits(const Wide<Value>& fold) { return fold.fits(); }
};

template <class M>
concept LikeCountedSum = Like<M, CountedSum<decltype(M::value_type::sum)>>;

template <std::semiregular T>
struct WideCount {
  Wide<T> sum;
  std::uint64_t count = 0;

  friend WideCount operator+(const WideCount& a, const WideCount& b) {
    return {a.sum + b.sum, a.count + b.count};
  }
  friend bool operator==(const WideCount&, const WideCount&) = default;
  [[nodiscard]] bool fits() const { return sum.fits() && count >> 32U == 0; }
};

/// `Inside`, for a `CountedSum<T>`.
template <std::semiregular T>
struct CountedInside {
  using Value = CountedSum<T>::value_type;
  using Inner = Sum<WideCount<T>>;

  static WideCount<T> in(const Value& value) { return {Wide<T>::of(value.sum), value.count}; }
  static Value out(const WideCount<T>& fold) {
    if (!fold.fits()) overflow();
    return {fold.sum.narrow(), fold.count};
  }
  static bool fits(const WideCount<T>& fold) { return fold.fits(); }
};

template <Monoid M>
  requires LikeCountedSum<M> && SignedInteger<decltype(M::value_type::sum)>
struct Inside<M> : CountedInside<decltype(M::value_type::sum)> {};

template <Monoid M>
using InnerValue = Inside<M>::Inner::value_type;

}  // namespace funseqset::detail

template <funseqset::detail::SignedInteger T>
struct funseqset::Inverse<funseqset::Sum<funseqset::detail::Wide<T>>> {
  static detail::Wide<T> of(const detail::Wide<T>& a) { return detail::Wide<T>() - a; }
};
