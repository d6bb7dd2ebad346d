// Changes that `PathFoldForest` makes to a whole path at once, and those that most users need.
#pragma once

#include <concepts>
#include <cstdint>
#include <funseqset/detail/numbers/given.hpp>
#include <funseqset/detail/numbers/wide.hpp>
#include <funseqset/monoid.hpp>
#include <optional>
#include <stdexcept>

namespace funseqset {

/// A monoid whose values change those of M. As for functions, `combine(a, b)` is b and then a. The
/// identity changes nothing, and changing two values and combining them must give what changing
/// their combination does.
template <class A, class M>
concept ActionOn =
    Monoid<A> && Monoid<M> && requires(const A::value_type& action, const M::value_type& value) {
      { A::apply(action, value) } -> std::convertible_to<typename M::value_type>;
    };

/// An action says `static constexpr bool rounds = true` if applying two in turn may differ from
/// applying their combination. Folds then still agree with values, at some cost in time.
template <class A>
concept Rounding = A::rounds;

/// For a forest without `path_apply`. It takes no space and no time.
struct NoAction : NoValues {
  template <std::copyable T>
  static T apply(value_type /*action*/, const T& value) {
    return value;
  }
};

namespace detail {

/// What becomes of a fold when x is added to each of its terms, or replaces each. The identity has
/// no terms, so it stays. A forest needs more than this to tell the identity from a value, and to
/// check a whole path, and has it in fold/terms.hpp.
template <Monoid M>
struct EachTerm;

template <Monoid M, std::totally_ordered T = typename M::value_type>
struct EachExtreme {
  using Term = T;
  static T add(const T& fold, const T& x) {
    return is_none(fold) ? fold : assign(fold, Sum<T>::combine(fold, x));
  }
  static T assign(const T& fold, const T& x) {
    if (is_none(fold)) return fold;
    if (x == M::identity()) throw WeightOutOfRange();
    return x;
  }
  static bool is_none(const T& fold) {
    if (std::unsigned_integral<T> && std::same_as<M, Max<T>> && fold == M::identity())
      throw std::invalid_argument("funseqset: 0 could be a value or none; use a signed type");
    return fold == M::identity();
  }
};
template <std::totally_ordered T>
struct EachTerm<Min<T>> : EachExtreme<Min<T>> {};
template <std::totally_ordered T>
struct EachTerm<Max<T>> : EachExtreme<Max<T>> {};

template <std::semiregular T>
struct EachTerm<CountedSum<T>> {
  using Term = T;
  using Fold = CountedSum<T>::value_type;
  static Fold add(const Fold& fold, const T& x) {
    return {checked(Wide<T>::of(fold.sum) + Wide<T>::of(x).times(fold.count)), fold.count};
  }
  static Fold assign(const Fold& fold, const T& x) { return add({T(), fold.count}, x); }
};

}  // namespace detail

// M is `Min<T>`, `Max<T>` or `CountedSum<T>`. A vertex or an edge that was given no value has none,
// and these leave it so.

/// Adds a T to each value.
template <Monoid M>
struct Add : Sum<typename detail::EachTerm<M>::Term> {
  static constexpr bool rounds = detail::Inexact<typename detail::EachTerm<M>::Term>;
  static M::value_type apply(const detail::EachTerm<M>::Term& x, const M::value_type& value) {
    return detail::EachTerm<M>::add(value, x);
  }
};

/// Replaces each value by a T.
template <Monoid M>
struct Assign {
  using value_type = std::optional<typename detail::EachTerm<M>::Term>;
  static value_type identity() { return std::nullopt; }
  static value_type combine(const value_type& later, const value_type& earlier) {
    return later ? later : earlier;
  }
  static M::value_type apply(const value_type& x, const M::value_type& value) {
    return x ? detail::EachTerm<M>::assign(value, *x) : value;
  }
};

/// Either, as `add(x)` or `assign(x)`.
template <Monoid M>
struct AddOrAssign {
  using Term = detail::EachTerm<M>::Term;
  static constexpr bool rounds = detail::Inexact<Term>;
  struct value_type {
    Term x = Term();
    bool assigns = false;
  };
  static value_type add(const detail::Given<Term>& x) { return {x, false}; }
  static value_type assign(const detail::Given<Term>& x) { return {x, true}; }

  static value_type identity() { return {}; }
  static value_type combine(const value_type& later, const value_type& earlier) {
    if (later.assigns) return later;
    return {Sum<Term>::combine(earlier.x, later.x), earlier.assigns};
  }
  static M::value_type apply(const value_type& change, const M::value_type& value) {
    return change.assigns ? detail::EachTerm<M>::assign(value, change.x)
                          : detail::EachTerm<M>::add(value, change.x);
  }
};

}  // namespace funseqset
