// Every call of monoid.hpp and actions.hpp, as a user's own monoid or action would make it, and the
// other types of weight.
#include <funseqset/actions.hpp>

#include "fuzz/calls/models/numbers.hpp"
#include "fuzz/calls/named_types.hpp"
#include "oracle/numbers.hpp"

namespace funseqset::calls {
namespace {

using model::Fold, model::Numbers, model::Refusal;

/// Two numbers that T holds, one that it may not, and a count.
template <detail::Number T>
class Calls {
 public:
  Calls(Session& session, const Numbers& numbers) : session_(session), numbers_(numbers) {
    const Record& record = session.record();
    any_ = numbers.drawn(record.x);
    a_ = T(numbers.held(record.x)), b_ = T(numbers.held((record.u * 64U) + record.k));
    count_ = record.k % 8 == 7 ? ~std::uint32_t{record.w % 4U} : record.k % 4U;
  }

  void make() {
    switch (session_.code() % 16) {
      case 0:
        return ask(
            "Sum::combine", [&] { return std::pair(Sum<T>::identity(), Sum<T>::combine(a_, b_)); },
            [&] { return std::pair(0, sum(a_, b_)); });
      case 1: return extreme<Min<T>>(Fold::min);
      case 2: return extreme<Max<T>>(Fold::max);
      case 3:
        return ask(
            "CountedSum::value_type", [&] { return Counted(any_); },
            [&] { return std::pair(numbers_.fitted(any_), 1); });
      case 4: return counted_sum();
      case 5:
        if constexpr (std::integral<T>) {
          ask(
              "Inverse::of", [&] { return Inverse<Sum<T>>::of(a_); },
              [&] { return times(0, a_, -1); });
        }
        return;
      case 6: return way() % 2 == 0 ? nothing() : fold_times(session_, a_, b_);
      case 7:
      case 8: return on_extreme<Min<T>>(Fold::min);
      case 9:
      case 10: return on_extreme<Max<T>>(Fold::max);
      case 11:
      case 12: return on_sum();
      case 13:
        return ask(
            "AddOrAssign::add", [&] { return shown(Either::add(any_)); },
            [&] { return std::pair(numbers_.fitted(any_), false); });
      case 14:
        return ask(
            "AddOrAssign::assign", [&] { return shown(Either::assign(any_)); },
            [&] { return std::pair(numbers_.fitted(any_), true); });
      default: return combine_actions();
    }
  }

 private:
  using Sums = CountedSum<T>;
  using Counted = Sums::value_type;
  using Either = AddOrAssign<Sums>;

  static auto shown(const Either::value_type& change) {
    return std::pair(change.x, change.assigns);
  }
  [[nodiscard]] unsigned way() const { return session_.record().slots; }

  /// x + k y, as T's own sums give it.
  [[nodiscard]] double times(T x, T y, std::int64_t k) const {
    if constexpr (std::floating_point<T>) {
      return k == 0 ? x : x + (y * T(k));
    } else {
      const oracle::Wide exact = oracle::Wide{x} + (oracle::Wide{y} * k);
      if (std::is_signed_v<T> && exact != T(exact)) throw Refusal(model::overflow);
      return double(T(exact));
    }
  }
  [[nodiscard]] double sum(T x, T y) const { return times(x, y, 1); }

  void ask(std::string_view name, const std::invocable auto& ours,
           const std::invocable auto& right) {
    session_.call(
        {name, {a_, b_, any_, count_, way()}}, {}, step, [&](Seen& seen) { seen << ours(); },
        [&](Seen& seen) { seen << right(); });
  }

  [[nodiscard]] double identity_of(Fold fold) const {
    Numbers as = numbers_;
    as.fold = fold;
    return as.identity();
  }

  template <Monoid M>
  void extreme(Fold fold) {
    ask(
        fold == Fold::min ? "Min::combine" : "Max::combine",
        [&] { return std::pair(M::identity(), M::combine(a_, b_)); },
        [&] {
          return std::pair(
              identity_of(fold),
              std::isnan(double(a_)) || (fold == Fold::min ? a_ <= b_ : a_ >= b_) ? a_ : b_);
        });
  }

  void counted_sum() {
    const Counted first(a_, count_);
    const Counted second(b_, way() % 4);
    ask(
        "CountedSum::combine",
        [&] {
          return std::pair(Sums::identity(),
                           std::pair(Sums::combine(first, second), first == second));
        },
        [&] {
          const std::uint64_t count = std::uint64_t{count_} + (way() % 4);
          if (count >> 32U != 0) throw Refusal(model::overflow);
          return std::pair(std::pair(0, 0), std::pair(std::pair(sum(a_, b_), count),
                                                      a_ == b_ && count_ == way() % 4));
        });
  }

  void nothing() {
    const NoValues::value_type none =
        Inverse<NoValues>::of(NoValues::combine(NoValues::identity(), {}));
    ask(
        "NoAction::apply",
        [&] { return std::pair(NoAction::apply(none, a_), none == NoValues::identity()); },
        [&] { return std::pair(a_, true); });
  }

  /// The identity stands for no value, so it stays, and no value may become it.
  template <Monoid M>
  void on_extreme(Fold fold) {
    const bool assigns = way() % 2 == 1;
    const auto ours = [&] {
      if (way() % 4 < 2) return AddOrAssign<M>::apply({b_, assigns}, a_);
      return assigns ? Assign<M>::apply(std::nullopt, Assign<M>::apply(b_, a_))
                     : Add<M>::apply(b_, a_);
    };
    ask("apply_to_extreme", ours, [&] {
      const bool none = double(a_) == identity_of(fold);
      if (none && fold == Fold::max && std::unsigned_integral<T>)
        throw Refusal("std::invalid_argument");
      if (none) return double(a_);
      const double next = assigns ? double(b_) : sum(a_, b_);
      if (next == identity_of(fold)) throw Refusal("WeightOutOfRange");
      return next;
    });
  }

  void on_sum() {
    const bool assigns = way() % 2 == 1;
    const Counted fold(a_, count_);
    const auto ours = [&] {
      if (way() % 4 < 2) return Either::apply({b_, assigns}, fold);
      return assigns ? Assign<Sums>::apply(b_, fold) : Add<Sums>::apply(b_, fold);
    };
    ask("apply_to_sum", ours,
        [&] { return std::pair(times(assigns ? 0 : a_, b_, count_), count_); });
  }

  /// The later of two comes first.
  void combine_actions() {
    const bool later = way() % 2 == 1;
    const bool earlier = way() / 2 % 2 == 1;
    const auto maybe = [](bool is, T x) {
      return is ? std::optional(x) : Assign<Sums>::identity();
    };
    ask(
        "Assign::combine",
        [&] { return Assign<Sums>::combine(maybe(later, a_), maybe(earlier, b_)); },
        [&] { return later || earlier ? std::optional(later ? a_ : b_) : std::nullopt; });
    ask(
        "AddOrAssign::combine",
        [&] {
          return std::pair(shown(Either::identity()),
                           shown(Either::combine({a_, later}, {b_, earlier})));
        },
        [&] {
          return std::pair(std::pair(0, false),
                           std::pair(later ? double(a_) : sum(a_, b_), later || earlier));
        });
  }

  Session& session_;
  const Numbers& numbers_;
  double any_;
  T a_, b_;
  std::uint32_t count_;
};

template <detail::Number T>
void play(Session& session) {
  const Numbers numbers =
      Numbers::of<T>(Fold::sum, std::integral<T> ? model::Draw::whole : model::Draw::hard);
  while (session.next()) Calls<T>(session, numbers).make();
}

constexpr Prices prices{.step = 1};
constexpr std::array types{
    Type{"int8_t", prices, play<std::int8_t>},
    Type{"uint8_t", prices, play<std::uint8_t>},
    Type{"int32_t", prices, play<std::int32_t>},
    Type{"float", prices, play<float>},
    Type{"duration<int8_t>", smallest,
         [](Session& s) {
           weigh_paths<std::chrono::duration<std::int8_t>>(s, Numbers::of<std::int8_t>());
         }},
    Type{"duration<double>", smallest,
         [](Session& s) {
           weigh_paths<std::chrono::duration<double>>(
               s, Numbers::of<double>(Fold::sum, model::Draw::hard));
         }},
    Type{"complex<double>", smallest, [](Session& s) {
           weigh_paths<std::complex<double>>(s, Numbers::of<double>(Fold::sum, model::Draw::hard));
         }}};

}  // namespace
}  // namespace funseqset::calls

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return funseqset::calls::run("Monoids and actions", funseqset::calls::types, {data, size});
}
