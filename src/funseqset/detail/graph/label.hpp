// The labels of the edges that are not in the spanning forest.
//
// A vertex holds the XOR of its edges' labels. Over one side of a tree edge the inner ones cancel,
// and what is left is the XOR of the other edges that cross.
#pragma once

#include <array>
#include <compare>
#include <concepts>
#include <cstdint>
#include <funseqset/detail/graph/field.hpp>
#include <funseqset/detail/graph/sip_hash.hpp>
#include <funseqset/monoid.hpp>
#include <utility>

namespace funseqset {

/// What a graph makes of a label that is zero. With fewer `name_bits` and `random_bits` than 32 and
/// 128, labels collide, which only tests want.
template <class C>
concept ChancePolicy = requires {
  requires C::name_bits >= 1 && C::name_bits <= 32 && C::random_bits <= 128;
  requires C::confirms || (C::name_bits == 32 && C::random_bits == 128);
};

/// Takes it that no edge crosses. That is wrong with a probability below 2^-60 for each question.
struct TrustZeros {
  static constexpr bool confirms = false;
  static constexpr unsigned name_bits = 32;
  static constexpr unsigned random_bits = 128;
};

/// Makes sure by searching the smaller side, and is never wrong.
struct ConfirmZeros : TrustZeros {
  static constexpr bool confirms = true;
};

namespace detail {

struct Label {
  /// The edge's number plus 1, and its cube: one or two crossing edges can be read off these.
  std::uint32_t name = 0;
  std::uint32_t cube = 0;
  std::array<std::uint64_t, 2> random{};

  template <ChancePolicy C>
  static Label of(std::uint32_t edge, const SipKey& key) {
    constexpr auto low = [](unsigned bits) {
      return bits >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << bits) - 1;
    };
    const auto name = static_cast<std::uint32_t>((edge + 1) & low(C::name_bits));
    const auto [first, second] = sip_hash(key, edge);
    return {
        name,
        static_cast<std::uint32_t>(field::cube(name) & low(C::name_bits)),
        {first & low(C::random_bits), second & low(C::random_bits < 64 ? 0 : C::random_bits - 64)}};
  }

  friend Label operator^(const Label& a, const Label& b) {
    return {
        a.name ^ b.name, a.cube ^ b.cube, {a.random[0] ^ b.random[0], a.random[1] ^ b.random[1]}};
  }
  [[nodiscard]] bool is_zero() const { return (name | cube | random[0] | random[1]) == 0; }
  friend auto operator<=>(const Label&, const Label&) = default;
};

/// Stands for the monoid M in the spanning forest of a graph.
template <VertexMonoid M>
struct Labelled {
  struct value_type {
    Label label;
    [[no_unique_address]] M::value_type own = typename M::value_type();
    friend bool operator==(const value_type&, const value_type&) = default;
  };
  static value_type with(const Label& label, M::value_type own) { return {label, std::move(own)}; }
  static value_type identity() { return with({}, M::identity()); }
  static value_type combine(const value_type& a, const value_type& b) {
    return with(a.label ^ b.label, M::combine(a.own, b.own));
  }
};

}  // namespace detail

template <Invertible M>
struct Inverse<detail::Labelled<M>> {
  static auto of(const detail::Labelled<M>::value_type& a) {
    return detail::Labelled<M>::with(a.label, Inverse<M>::of(a.own));
  }
};

}  // namespace funseqset
