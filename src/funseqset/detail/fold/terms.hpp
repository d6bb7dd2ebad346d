// The form in which a `PathFoldForest` holds values and actions, as inside.hpp has it for others.
//
// The library's own actions must know more of a part of a path than its fold. They must tell "no
// value" from the greatest or the least one. And an addition must be refused if it would take any
// one value out of its type. So each part knows its least and its greatest term.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <funseqset/actions.hpp>
#include <funseqset/detail/numbers/given.hpp>
#include <funseqset/detail/numbers/inside.hpp>
#include <optional>
#include <stdexcept>
#include <type_traits>

namespace funseqset::detail {

/// Some numbers. With none, `most` is below `least`.
template <std::regular T, bool Totalled>
struct Terms {
  struct value_type {
    T least = Min<T>::identity();
    T most = Max<T>::identity();
    [[no_unique_address]] std::conditional_t<Totalled, WideCount<T>, NoValues::value_type> total{};

    [[nodiscard]] bool empty() const { return most < least; }
    friend bool operator==(const value_type&, const value_type&) = default;
  };
  static value_type identity() { return {}; }
  static value_type combine(const value_type& a, const value_type& b) {
    value_type both{(std::min)(a.least, b.least), (std::max)(a.most, b.most)};
    if constexpr (Totalled) both.total = a.total + b.total;
    return both;
  }
};

/// Acts on `Terms`. Several amounts may add up to more than a T, though no value does.
template <std::regular T, bool Adds>
struct TermChange {
  static constexpr bool rounds = Adds && Inexact<T>;
  struct value_type {
    Wide<T> x{};
    bool assigns = false;
  };
  static value_type identity() { return {}; }
  static value_type combine(const value_type& later, const value_type& earlier) {
    if constexpr (Adds) {
      if (!later.assigns) return {earlier.x + later.x, earlier.assigns};
    }
    return later.assigns ? later : earlier;
  }

  template <std::regular Fold>
  static Fold apply(const value_type& change, Fold fold) {
    if constexpr (requires { fold.total.sum; }) {
      // A count that this cuts short is too large for any answer.
      const Wide<T> all = change.x.times(static_cast<std::uint32_t>(fold.total.count));
      fold.total.sum = change.assigns ? all : fold.total.sum + all;
    }
    if (fold.empty()) return fold;
    if (change.assigns) {
      fold.least = fold.most = change.x.narrow();
    } else if constexpr (Adds) {
      fold.least = (Wide<T>::of(fold.least) + change.x).narrow();
      fold.most = (Wide<T>::of(fold.most) + change.x).narrow();
    }
    return fold;
  }

  /// Whether no term would overflow. Unsigned ones may wrap if all do, which keeps their order.
  template <std::regular Fold>
  static bool suits(const value_type& change, const Fold& fold) {
    if (fold.empty()) return true;
    const Wide<T> least = Wide<T>::of(fold.least) + change.x;
    const Wide<T> most = Wide<T>::of(fold.most) + change.x;
    return least.fits() && most.fits() && least.narrow() <= most.narrow();
  }
};

/// The parameter for a value that may be `std::nullopt`. As for a T, `{}` is `T()`.
template <std::semiregular T>
struct ValueOrNone {
  ValueOrNone() = default;
  template <std::convertible_to<std::optional<T>> From>
  explicit(false) ValueOrNone(const From& given) : value(exactly<std::optional<T>>(given)) {}

  std::optional<T> value = T();
};

/// Beside what `Inside` has: the inner `Action`; the parameter for a value, and its default; and
/// `admit`, which gives the inner action, or refuses it for the path whose inner fold it can ask
/// for.
template <Monoid M, ActionOn<M> A, std::default_initializable Values>
struct PlainFolds : Values {
  using Action = A;
  using GivenValue = Given<typename M::value_type>;
  static M::value_type none() { return M::identity(); }
  static bool same(const auto& a, const auto& b) { return a == b; }
  static A::value_type admit(const A::value_type& action, Object auto /*fold*/) { return action; }
};

/// A user's action takes the values as they are.
template <Monoid M, ActionOn<M> A>
struct FoldInside : PlainFolds<M, A, AsGiven<M>> {};

template <Monoid M>
struct FoldInside<M, NoAction> : PlainFolds<M, NoAction, Inside<M>> {};

template <class A, class Base>
concept ActsLike = Like<A, Base> && std::same_as<Named<&A::apply>, Named<&Base::apply>>;

template <class A, class M>
concept Provided = requires { typename EachTerm<M>::Term; } &&
                   (ActsLike<A, Assign<M>> || ActsLike<A, AddOrAssign<M>> || ActsLike<A, Add<M>>);

/// What the library's actions share, whatever the monoid.
template <Monoid M, Provided<M> A, bool Totalled>
struct TermFolds {
  using T = EachTerm<M>::Term;
  static constexpr bool adds = !ActsLike<A, Assign<M>>;
  using Inner = Terms<T, Totalled>;
  using Fold = Inner::value_type;
  using Action = TermChange<T, adds>;

  static Action::value_type admit(const A::value_type& action, [[maybe_unused]] Object auto fold) {
    if constexpr (!adds) {
      return action ? assigning(*action) : Action::identity();
    } else if constexpr (ActsLike<A, AddOrAssign<M>>) {
      return action.assigns ? assigning(action.x) : adding(action.x, fold);
    } else {
      return adding(action, fold);
    }
  }

 private:
  static Action::value_type assigning(const T& x) {
    refuse_nan(x);
    return {Wide<T>::of(x), true};
  }
  static Action::value_type adding(const T& x, [[maybe_unused]] Object auto fold) {
    const typename Action::value_type change{Wide<T>::of(x), false};
    if constexpr (Inexact<T>) {
      if (!std::isfinite(ticks(x)))
        throw std::invalid_argument("funseqset: an amount to add must be finite");
    } else if constexpr (Integer<T>) {
      if (!Action::suits(change, fold())) overflow();
    }
    return change;
  }
};

template <Monoid M, ActionOn<M> A>
  requires Provided<A, M> && LikeExtreme<M> && std::regular<typename M::value_type>
struct FoldInside<M, A> : TermFolds<M, A, false> {
  using Value = M::value_type;
  using Fold = Terms<Value, false>::value_type;
  using GivenValue = ValueOrNone<Value>;

  static std::nullopt_t none() { return std::nullopt; }
  static Fold in(const GivenValue& given) {
    if (!given.value) return {};
    refuse_nan(*given.value);
    return {*given.value, *given.value};
  }
  static Value out(const Fold& fold) { return Like<M, Min<Value>> ? fold.least : fold.most; }
  static bool fits(const Fold& /*fold*/) { return true; }
  static bool same(const Fold& a, const Fold& b) { return a == b; }
};

template <std::semiregular T, ActionOn<CountedSum<T>> A>
  requires Provided<A, CountedSum<T>> && (SignedInteger<T> || Inexact<T>)
struct FoldInside<CountedSum<T>, A> : TermFolds<CountedSum<T>, A, true> {
  using Value = CountedSum<T>::value_type;
  using Fold = Terms<T, true>::value_type;
  using GivenValue = Value;

  static Value none() { return {}; }
  /// One value may count as several terms, which are then taken to be equal.
  static Fold in(const Value& value) {
    refuse_nan(value.sum);
    Fold fold{.total = CountedInside<T>::in(value)};
    if (value.count == 0) return fold;
    const auto count = static_cast<std::common_type_t<Ticks<T>, std::int64_t>>(value.count);
    fold.least = fold.most = T(static_cast<Ticks<T>>(ticks(value.sum) / count));
    return fold;
  }
  static Value out(const Fold& fold) {
    Value value = CountedInside<T>::out(fold.total);
    if constexpr (Inexact<T>) {  // an addition may have made a term infinite, and not the sum
      const T infinity = Min<T>::identity();
      if (fold.least == -infinity)
        value.sum = fold.most == infinity ? fold.least + infinity : fold.least;
      else if (fold.most == infinity)
        value.sum = infinity;
    }
    return value;
  }
  static bool fits(const Fold& fold) { return fold.total.fits(); }
  static bool same(const Fold& a, const Fold& b) { return out(a) == out(b); }
};

/// The library's own monoid, for one that only derives from it.
template <Monoid M>
auto plainest() {
  using Value = M::value_type;
  if constexpr (LikeCountedSum<M>) {
    return std::type_identity<CountedSum<decltype(Value::sum)>>();
  } else if constexpr (LikeExtreme<M>) {
    return std::type_identity<std::conditional_t<Like<M, Min<Value>>, Min<Value>, Max<Value>>>();
  } else {
    return std::type_identity<M>();
  }
}

}  // namespace funseqset::detail
