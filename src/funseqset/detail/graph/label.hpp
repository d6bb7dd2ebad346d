// The labels of the spare edges: those that are not in the spanning forest, and are no loops.
//
// A vertex holds the XOR of its edges' labels. Over one side of a tree edge the inner ones cancel,
// and what is left is the XOR of the other edges that cross.
#pragma once

#include <array>
#include <bit>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/graph/power_sums.hpp>
#include <funseqset/detail/graph/sieve.hpp>
#include <funseqset/detail/graph/sip_hash.hpp>
#include <funseqset/detail/numbers/inside.hpp>
#include <funseqset/detail/storage/hints.hpp>
#include <utility>

namespace funseqset {

/// What a graph makes of a label that is zero. With fewer `name_bits` and `random_bits` than 32 and
/// 128, labels collide, which only tests want.
template <class C>
concept ChancePolicy = requires {
  requires C::name_bits >= 1 && C::name_bits <= 32 && C::random_bits <= 128;
  requires C::confirms || (C::name_bits == 32 && C::random_bits == 128);
};

/// Takes it that no edge crosses. A question is then wrong with a probability of at most 2^-64.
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

constexpr std::uint64_t low_bits(unsigned count) {
  return count >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
}

/// The random part of a label, which tells whether any edge crosses.
struct Mark {
  std::array<std::uint64_t, 2> bits{};

  template <ChancePolicy C>
  static Mark of(std::uint32_t edge, const SipKey& key) {
    const auto [first, second] = sip_hash(key, edge);
    return {{first & low_bits(C::random_bits),
             second & low_bits(C::random_bits < 64 ? 0 : C::random_bits - 64)}};
  }

  friend Mark operator^(const Mark& a, const Mark& b) {
    return {{a.bits[0] ^ b.bits[0], a.bits[1] ^ b.bits[1]}};
  }
  [[nodiscard]] bool is_zero() const { return (bits[0] | bits[1]) == 0; }
  friend auto operator<=>(const Mark&, const Mark&) = default;
};

/// So many crossing edges can be read off a label.
inline constexpr std::size_t most_names = 10;

struct Label {
  /// The odd powers of the edge's name, which is its number plus 1 (power_sums.hpp).
  using Names = std::array<std::uint32_t, most_names>;
  struct Clues {
    Names names;
    Sieve::Words sieve;
  };

  Mark mark;
  /// What leads to a crossing edge, in words that XOR as vectors.
  std::array<std::uint64_t, sizeof(Clues) / 8> packed{};

  template <ChancePolicy C>
  static Label of(std::uint32_t edge, const SipKey& key) {
    constexpr auto kept = static_cast<std::uint32_t>(low_bits(C::name_bits));
    Clues clues{field::odd_powers<most_names>((edge + 1) & kept), Sieve::words_of(edge & kept)};
    for (std::uint32_t& power : clues.names) power &= kept;
    return {Mark::of<C>(edge, key), std::bit_cast<decltype(packed)>(clues)};
  }

  [[nodiscard]] Clues clues() const { return std::bit_cast<Clues>(packed); }

  FUNSEQSET_INLINE friend Label operator^(const Label& a, const Label& b) {
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
      return Label{a.mark ^ b.mark, {(a.packed[I] ^ b.packed[I])...}};
    }(std::make_index_sequence<sizeof(Clues) / 8>());
  }
  [[nodiscard]] bool is_zero() const { return mark.is_zero() && *this == Label(); }
  friend bool operator==(const Label&, const Label&) = default;
};

/// The product of two monoids: labels under XOR, and M.
template <VertexMonoid M>
struct Labelled {
  using Own = Inside<M>::Inner;

  /// It is no aggregate, because clang 16 crashes on an array of those with an empty `own`.
  struct value_type {
    value_type() = default;
    FUNSEQSET_INLINE value_type(const Label& its_label, Own::value_type value)
        : label(its_label), own(std::move(value)) {}

    Label label;
    [[no_unique_address]] Own::value_type own = typename Own::value_type();
    friend bool operator==(const value_type&, const value_type&) = default;
  };
  static value_type with(const Label& label, Own::value_type own) {
    return {label, std::move(own)};
  }
  static value_type identity() { return with({}, Own::identity()); }
  FUNSEQSET_INLINE static value_type combine(const value_type& a, const value_type& b) {
    return with(a.label ^ b.label, Own::combine(a.own, b.own));
  }
};

}  // namespace detail

template <VertexMonoid M>
  requires Invertible<typename detail::Labelled<M>::Own>
struct Inverse<detail::Labelled<M>> {
  static auto of(const detail::Labelled<M>::value_type& a) {
    return detail::Labelled<M>::with(a.label,
                                     Inverse<typename detail::Labelled<M>::Own>::of(a.own));
  }
};

}  // namespace funseqset
