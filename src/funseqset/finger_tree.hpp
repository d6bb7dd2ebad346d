// Hinze and Paterson's persistent 2-3 finger tree.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <functional>
#include <funseqset/detail/finger/element_pointer.hpp>
#include <funseqset/detail/finger/finger_iterator.hpp>
#include <funseqset/detail/finger/finger_nodes.hpp>
#include <funseqset/detail/finger/finger_search.hpp>
#include <funseqset/detail/inspect.hpp>
#include <funseqset/monoid.hpp>
#include <initializer_list>
#include <memory>
#include <optional>
#include <ranges>
#include <utility>

namespace funseqset {

enum class SearchOutcome : std::uint8_t {
  position,  ///< False at the left end and true at the right: it turns true across an element.
  on_left,   ///< True at both ends.
  on_right,  ///< False at both ends.
  nowhere,   ///< True at the left end and false at the right, so not monotonic.
};

/// An immutable sequence that caches a monoid's measure in every node. Copies are O(1), and any
/// number of threads may use one tree. Costs count monoid operations and are worst-case: the
/// middle tree is strict, so the ends cost O(log n), and O(1) amortised only along one history.
///
/// A const tree gives plain pointers. One that can be assigned to, or a temporary, gives pointers
/// that keep their element alive. A sum that does not fit throws `std::overflow_error` only where
/// it is asked for, or where a search cannot do without it.
template <std::copy_constructible T, MeasureOf<T> Measure>
class FingerTree {
  using Ops = detail::FingerNodes<T, Measure>;
  using Side = detail::Side;
  using Values = detail::Inside<Measure>;
  using Pointer = detail::ElementPointer<T, false>;
  using SolePointer = detail::ElementPointer<T, true>;
  using CopyingIterator = detail::FingerIterator<T, Measure, true>;

 public:
  using value_type = T;
  using measure_type = Measure::value_type;
  using iterator = detail::FingerIterator<T, Measure>;
  using const_iterator = iterator;

  struct View;
  struct SearchResult;

  FingerTree() = default;
  FingerTree(std::initializer_list<T> elements) : FingerTree(elements.begin(), elements.end()) {}

  /// O(n).
  template <std::input_iterator It, std::sentinel_for<It> End>
    requires std::convertible_to<std::iter_reference_t<It>, T>
  FingerTree(It first, const End& last) {
    for (; first != last; ++first) nodes_ = Ops::push(Side::back, nodes_, Ops::leaf(*first));
  }
  template <std::ranges::input_range Range>
    requires std::convertible_to<std::ranges::range_reference_t<Range>, T>
  [[nodiscard]] static FingerTree from_range(Range&& elements) {
    return FingerTree(std::ranges::begin(elements), std::ranges::end(elements));
  }

  /// Takes nodes as they are. Not part of the stable interface.
  FingerTree(detail::Inspect /*door*/, Ops::Tree nodes) : nodes_(std::move(nodes)) {}

  [[nodiscard]] bool empty() const { return !nodes_; }

  /// The combined measure of all elements, in order. O(1).
  [[nodiscard]] measure_type measure() const {
    return Values::out(nodes_ ? nodes_->measure : Ops::Inner::identity());
  }

  /// The first or last element, or null when empty. O(1).
  [[nodiscard]] const T* front() const& { return peek(Side::front).get(); }
  [[nodiscard]] Pointer front() & { return Pointer(peek(Side::front)); }
  [[nodiscard]] SolePointer front() const&& { return SolePointer(peek(Side::front)); }
  [[nodiscard]] const T* back() const& { return peek(Side::back).get(); }
  [[nodiscard]] Pointer back() & { return Pointer(peek(Side::back)); }
  [[nodiscard]] SolePointer back() const&& { return SolePointer(peek(Side::back)); }

  /// O(log n).
  [[nodiscard]] FingerTree push_front(T element) const {
    return wrap(Ops::push(Side::front, nodes_, Ops::leaf(std::move(element))));
  }
  [[nodiscard]] FingerTree push_back(T element) const {
    return wrap(Ops::push(Side::back, nodes_, Ops::leaf(std::move(element))));
  }

  /// An end element and the tree without it, or nothing when empty. O(log n).
  [[nodiscard]] std::optional<View> view_front() const { return view(Side::front); }
  [[nodiscard]] std::optional<View> view_back() const { return view(Side::back); }

  /// This tree, then `right`. O(log n).
  [[nodiscard]] FingerTree concat(const FingerTree& right) const {
    return wrap(Ops::concat(nodes_, {}, right.nodes_));
  }

  /// Finds an element across which `predicate(before, after)` turns from false to true: the only
  /// one, if the predicate is monotonic. A predicate that takes `before` alone spares the work of
  /// measuring `after`. O(log n).
  template <detail::PlacePredicate<measure_type> Predicate>
  [[nodiscard]] SearchResult search(Predicate predicate) const {
    detail::FingerSearch<T, Measure, Predicate> walk(predicate);
    const SearchOutcome outcome = classify(walk);
    if (outcome != SearchOutcome::position) return {outcome, {}, std::nullopt, {}};
    auto [left, node, right] = walk.split(nodes_);
    return {outcome, wrap(std::move(left)), walk.confirmed(node)->element, wrap(std::move(right))};
  }

  /// The element `search` finds, or null, without building the two sides. O(log n).
  template <detail::PlacePredicate<measure_type> Predicate>
  [[nodiscard]] const T* find(Predicate predicate) const& {
    return found(predicate).get();
  }
  template <detail::PlacePredicate<measure_type> Predicate>
  [[nodiscard]] Pointer find(Predicate predicate) & {
    return Pointer(found(predicate));
  }
  template <detail::PlacePredicate<measure_type> Predicate>
  [[nodiscard]] SolePointer find(Predicate predicate) const&& {
    return SolePointer(found(predicate));
  }

  /// Splits before the first element with which the prefix's measure satisfies a monotonic
  /// predicate. O(log n).
  template <detail::PrefixPredicate<measure_type> Predicate>
  [[nodiscard]] std::pair<FingerTree, FingerTree> split(Predicate predicate) const {
    auto holds = [&](const measure_type& prefix) -> bool { return std::invoke(predicate, prefix); };
    detail::FingerSearch<T, Measure, decltype(holds)> walk(holds);
    if (!nodes_ || !walk.holds(nodes_->measure, nodes_->measure)) return {*this, {}};
    auto [left, node, right] = walk.split(nodes_);
    return {wrap(std::move(left)), wrap(Ops::push(Side::front, right, walk.confirmed(node)))};
  }
  template <detail::PrefixPredicate<measure_type> Predicate>
  [[nodiscard]] FingerTree take_until(Predicate predicate) const {
    return split(std::move(predicate)).first;
  }
  template <detail::PrefixPredicate<measure_type> Predicate>
  [[nodiscard]] FingerTree drop_until(Predicate predicate) const {
    return split(std::move(predicate)).second;
  }

  /// O(n).
  [[nodiscard]] FingerTree reverse() const { return wrap(Ops::reverse(nodes_)); }

  /// O(log n) each; a whole pass is O(n).
  [[nodiscard]] iterator begin() const& { return {nodes_, Side::front}; }
  [[nodiscard]] iterator end() const& { return {nodes_, Side::back}; }
  [[nodiscard]] CopyingIterator begin() const&& { return {nodes_, Side::front}; }
  [[nodiscard]] CopyingIterator end() const&& { return {nodes_, Side::back}; }

  /// The same elements in the same order, whatever the shapes. O(n).
  friend bool operator==(const FingerTree& a, const FingerTree& b)
    requires std::equality_comparable<T>
  {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  }

 private:
  friend detail::Inspect;

  static FingerTree wrap(Ops::Tree nodes) { return {detail::Inspect{}, std::move(nodes)}; }

  static std::shared_ptr<const T> element_of(const Ops::NodePtr& leaf) {
    return {leaf, std::addressof(*leaf->element)};
  }

  [[nodiscard]] std::shared_ptr<const T> peek(Side side) const {
    return nodes_ ? element_of(Ops::outermost(side, *nodes_)) : nullptr;
  }

  template <detail::PlacePredicate<measure_type> Predicate>
  std::shared_ptr<const T> found(Predicate& predicate) const {
    detail::FingerSearch<T, Measure, Predicate> walk(predicate);
    return classify(walk) == SearchOutcome::position ? element_of(walk.confirmed(walk.find(nodes_)))
                                                     : nullptr;
  }

  [[nodiscard]] std::optional<View> view(Side side) const {
    if (!nodes_) return std::nullopt;
    auto [node, rest] = Ops::view(side, nodes_);
    return View{*node->element, wrap(std::move(rest))};
  }

  template <detail::PlacePredicate<measure_type> Predicate>
  SearchOutcome classify(detail::FingerSearch<T, Measure, Predicate>& walk) const {
    const typename Ops::Value none = Ops::Inner::identity();
    const typename Ops::Value& all = nodes_ ? nodes_->measure : none;
    const bool at_left = walk.holds(none, all);
    const bool at_right = nodes_ ? walk.holds(all, none) : at_left;
    if (at_left) return at_right ? SearchOutcome::on_left : SearchOutcome::nowhere;
    return at_right ? SearchOutcome::position : SearchOutcome::on_right;
  }

  Ops::Tree nodes_;
};

template <std::copy_constructible T, MeasureOf<T> Measure>
struct FingerTree<T, Measure>::View {
  T element;
  FingerTree rest;
};

/// The element and the sides are empty unless the outcome is `position`.
template <std::copy_constructible T, MeasureOf<T> Measure>
struct FingerTree<T, Measure>::SearchResult {
  SearchOutcome outcome;
  FingerTree left;
  std::optional<T> element;
  FingerTree right;
  explicit operator bool() const { return outcome == SearchOutcome::position; }
};

}  // namespace funseqset
