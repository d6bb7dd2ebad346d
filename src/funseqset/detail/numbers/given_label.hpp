// The vertices of `PaperForest` and the labels of rose trees, which may be of any type.
#pragma once

#include <concepts>
#include <funseqset/detail/numbers/given.hpp>
#include <funseqset/errors.hpp>
#include <type_traits>
#include <utility>

namespace funseqset::detail {

/// Whether it is a `Label` as it stands. NaN is none, since it has no place in an order.
template <std::copyable Label, Object From>
bool is_label([[maybe_unused]] const From& given) {
  if constexpr (Narrowable<Label> && std::convertible_to<From, Label>) {
    return survives<Label>(given) && !is_nan(static_cast<Label>(given));
  } else {
    return true;
  }
}

/// Throws `UnknownVertex`.
template <std::copyable Label, class From>
  requires std::constructible_from<Label, From>
Label to_label(From&& given) {
  if (!is_label<Label>(given)) throw UnknownVertex();
  return static_cast<Label>(std::forward<From>(given));
}

/// The parameter for a number. One that is no `Label` names nothing, and equals nothing.
template <Narrowable Label>
class NumberLabel {
 public:
  NumberLabel() = default;
  template <std::convertible_to<Label> From>
  explicit(false) NumberLabel(const From& given)
      : possible(is_label<Label>(given)), label_(possible ? static_cast<Label>(given) : Label()) {}
  // NOLINTNEXTLINE(*-explicit-constructor)
  explicit(false) operator Label() const { return label_; }
  friend bool operator==(const NumberLabel& a, const NumberLabel& b) {
    return a.possible && b.possible && a.label_ == b.label_;
  }

  bool possible = true;

 private:
  Label label_ = Label();
};

template <std::copyable Label>
struct GivenLabelAs : std::type_identity<Label> {};
template <std::copyable Label>
  requires Narrowable<Label>
struct GivenLabelAs<Label> : std::type_identity<NumberLabel<Label>> {};
template <std::copyable Label>
using GivenLabel = GivenLabelAs<Label>::type;

template <std::copyable Label>
bool is_possible(const Label& /*label*/) {
  return true;
}
template <Narrowable Label>
bool is_possible(const NumberLabel<Label>& label) {
  return label.possible;
}

}  // namespace funseqset::detail
