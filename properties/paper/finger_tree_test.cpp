#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <numeric>
#include <set>
#include <sstream>

#include "harness/generate/random.hpp"
#include "properties/below.hpp"
#include "properties/support/sequences.hpp"

namespace funseqset::properties::finger_tree_test {
namespace {

using Nodes = detail::FingerNodes<int, Digest>;
using Measure = Digest::value_type;
using Rules = std::set<std::string>;

static_assert(std::bidirectional_iterator<Sequence::iterator>);
static_assert(std::ranges::common_range<Sequence>);

struct Sample {
  Sequence tree;
  std::vector<int> elements;
};

/// Builds nodes directly, so that shapes occur that pushing alone never makes.
class Shapes {
 public:
  explicit Shapes(std::uint64_t seed) : random_(seed) {}

  Sample make(std::size_t levels) {
    elements_.clear();
    Sequence tree(detail::Inspect{}, spine(0, levels));
    return {tree, elements_};
  }

  std::set<std::pair<std::size_t, std::size_t>> digits;  // level, size
  std::set<std::pair<std::size_t, std::size_t>> nodes;   // height, arity

 private:
  Nodes::Digit row(std::size_t count, std::size_t height) {
    Nodes::Digit digit;
    while (digit.size() < count) digit.push_back(node(height));
    return digit;
  }

  Nodes::NodePtr node(std::size_t height) {
    if (height == 0) return Nodes::leaf(elements_.emplace_back(int(random_.below(1000U))));
    const std::size_t arity = 2 + random_.below(2U);
    nodes.emplace(height, arity);
    return Nodes::branch(row(arity, height - 1).span());
  }

  Nodes::Tree spine(std::size_t level, std::size_t levels) {
    if (level == levels) return random_.one_in(2) ? nullptr : Nodes::shallow(row(1, level).span());
    const Nodes::Digit front = row(1 + random_.below(4U), level);
    const Nodes::Tree middle = spine(level + 1, levels);
    const Nodes::Digit back = row(1 + random_.below(4U), level);
    digits.insert({{level, front.size()}, {level, back.size()}});
    return Nodes::deep(front.span(), middle, back.span());
  }

  harness::Random random_;
  std::vector<int> elements_;
};

Sample any_sample() { return Shapes(below<std::uint64_t>(1U << 30U)).make(below<std::size_t>(4)); }

std::vector<int> joined(std::vector<int> left, const std::vector<int>& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

auto longer_than(std::size_t size) {
  return [size](const Measure& before) { return before.size > size; };
}

TEST(FingerTree, GeneratedShapesCoverEveryDigitAndNodeSize) {
  Shapes shapes(1);
  for (int i = 0; i < 50; ++i) {
    const auto [tree, elements] = shapes.make(3);
    EXPECT_EQ(mismatch(tree, elements), "");
  }
  EXPECT_EQ(shapes.digits.size(), 3 * 4);
  EXPECT_EQ(shapes.nodes.size(), 3 * 2);
}

RC_GTEST_PROP(FingerTree, PushesAtBothEnds, (int element)) {
  const auto [tree, elements] = any_sample();
  RC_ASSERT(mismatch(tree.push_front(element), joined({element}, elements)).empty());
  RC_ASSERT(mismatch(tree.push_back(element), joined(elements, {element})).empty());
  RC_ASSERT(mismatch(tree, elements).empty());
}

RC_GTEST_PROP(FingerTree, ViewsDrainItFromBothEnds, ()) {
  auto [tree, elements] = any_sample();
  for (std::span<const int> rest = elements; !rest.empty();) {
    const bool front = below(2) == 0;
    const Sequence::View view = (front ? tree.view_front() : tree.view_back()).value();
    RC_ASSERT(view.element == (front ? rest.front() : rest.back()));
    rest = front ? rest.subspan(1) : rest.first(rest.size() - 1);
    tree = view.rest;
    RC_ASSERT(mismatch(tree, rest).empty());
  }
  RC_ASSERT(!tree.view_front() && !tree.view_back());
}

RC_GTEST_PROP(FingerTree, ConcatAppendsAndIsAssociative, ()) {
  const Sample a = any_sample();
  const Sample b = any_sample();
  const Sample c = any_sample();
  RC_ASSERT(mismatch(a.tree.concat(b.tree), joined(a.elements, b.elements)).empty());
  RC_ASSERT(mismatch(a.tree.concat(a.tree), joined(a.elements, a.elements)).empty());
  RC_ASSERT(bool(a.tree.concat(b.tree).concat(c.tree) == a.tree.concat(b.tree.concat(c.tree))));
  RC_ASSERT((a.tree == b.tree) == (a.elements == b.elements));
}

RC_GTEST_PROP(FingerTree, SplitsWhereThePredicateTurns, ()) {
  const auto [tree, elements] = any_sample();
  const std::size_t at = below(elements.size() + 1);
  const auto [left, right] = tree.split(longer_than(at));
  RC_ASSERT(mismatch(left, std::span(elements).first(at)).empty());
  RC_ASSERT(mismatch(right, std::span(elements).subspan(at)).empty());
  RC_ASSERT(bool(tree.take_until(longer_than(at)) == left));
  RC_ASSERT(bool(tree.drop_until(longer_than(at)) == right));
}

RC_GTEST_PROP(FingerTree, SearchFindsATurnOfAnyPredicate, (std::uint64_t salt)) {
  const auto [tree, elements] = any_sample();
  const auto erratic = [&](const Measure& before, const Measure& after) {
    return after.size == 0 || (before.size > 0 && ((before.hash ^ after.hash ^ salt) & 32U) != 0);
  };
  const auto found = tree.search(erratic);
  RC_ASSERT(bool(found) == !elements.empty());
  if (!found) return;
  const int element = found.element.value();
  RC_ASSERT(!erratic(found.left.measure(), found.right.push_front(element).measure()));
  RC_ASSERT(erratic(found.left.push_back(element).measure(), found.right.measure()));
  RC_ASSERT(mismatch(found.left.push_back(element).concat(found.right), elements).empty());
}

RC_GTEST_PROP(FingerTree, ReversesAndIteratesBothWays, ()) {
  const auto [tree, elements] = any_sample();
  const std::vector<int> backwards(elements.rbegin(), elements.rend());
  RC_ASSERT(mismatch(tree.reverse(), backwards).empty());
  RC_ASSERT(std::vector<int>(std::reverse_iterator(tree.end()),
                             std::reverse_iterator(tree.begin())) == backwards);
  RC_ASSERT(mismatch(Sequence::from_range(elements), elements).empty());
}

TEST(FingerTree, SearchHasFourOutcomes) {
  const Sequence tree{1, 2, 3};
  const auto always = [](const Measure& /*before*/) { return true; };
  const auto more_after = [](const Measure& before, const Measure& after) {
    return before.size < after.size;
  };
  EXPECT_EQ(tree.search(longer_than(1)).outcome, SearchOutcome::position);
  EXPECT_EQ(tree.search(always).outcome, SearchOutcome::on_left);
  EXPECT_EQ(tree.search(longer_than(3)).outcome, SearchOutcome::on_right);
  EXPECT_EQ(tree.search(more_after).outcome, SearchOutcome::nowhere);
  EXPECT_EQ(Sequence().search(always).outcome, SearchOutcome::on_left);
  EXPECT_EQ(Sequence().search(longer_than(0)).outcome, SearchOutcome::on_right);
  EXPECT_EQ(tree.find(always), nullptr);
  EXPECT_TRUE(Sequence().split(always).second.empty());
  EXPECT_EQ(tree.drop_until(always), tree);
}

TEST(FingerTree, IteratorsCompareByPosition) {
  std::istringstream text("1 2 3 4 5 6 7 8 9 10 11 12");
  const Sequence half(std::istream_iterator<int>{text}, std::istream_iterator<int>{});
  const Sequence tree = half.concat(half);
  for (int i = 0; i <= 24; ++i) {
    for (int j = 0; j <= 24; ++j) {
      EXPECT_EQ(std::next(tree.begin(), i) == std::prev(tree.end(), 24 - j), i == j);
    }
  }
  auto at = tree.begin();
  EXPECT_EQ(*at++, 1);
  EXPECT_EQ(*(at--).operator->(), 2);
  EXPECT_EQ(*at, 1);
}

struct CountedDigest : Digest {
  static inline std::size_t combines = 0;
  static value_type combine(const value_type& a, const value_type& b) {
    ++combines;
    return Digest::combine(a, b);
  }
};

TEST(FingerTree, SplitAndConcatTakeLogarithmicWork) {
  for (const std::size_t bits : {8U, 16U}) {
    const auto tree = FingerTree<int, CountedDigest>::from_range(std::vector<int>(1U << bits));
    CountedDigest::combines = 0;
    const auto [left, right] = tree.split(longer_than((1U << bits) / 3));
    EXPECT_EQ(right.concat(left).measure().size, 1U << bits);
    EXPECT_LE(CountedDigest::combines, 25 * bits);
  }
}

std::size_t levels(const Sequence& tree) {
  std::size_t count = 0;
  for (auto spine = detail::Inspect::nodes(tree); spine; spine = spine->middle) ++count;
  return count;
}

/// Each size up to `largest`, grown from the front, the back, and both.
std::vector<Sample> every_size(int largest) {
  std::vector<Sample> samples;
  for (int fronts = 0; fronts <= 2; ++fronts) {
    Sample sample;
    for (int size = 0; size <= largest; ++size) {
      samples.push_back(sample);
      const bool front = size % 2 < fronts;
      sample.tree = front ? sample.tree.push_front(size) : sample.tree.push_back(size);
      sample.elements.insert(front ? sample.elements.begin() : sample.elements.end(), size);
    }
  }
  return samples;
}

TEST(FingerTreeExhaustive, EverySplitPoint) {
  const std::vector<Sample> samples = every_size(100);
  EXPECT_GE(levels(samples.back().tree), 3);
  for (const auto& [tree, elements] : samples) {
    for (std::size_t at = 0; at < elements.size(); ++at) {
      ASSERT_EQ(search_mismatch(tree, elements, at), "") << at << " of " << elements.size();
    }
  }
}

TEST(FingerTreeExhaustive, EveryConcatPair) {
  const std::vector<Sample> samples = every_size(60);
  EXPECT_GE(levels(samples.back().tree), 3);
  for (const Sample& a : samples) {
    for (const Sample& b : samples) {
      ASSERT_EQ(mismatch(a.tree.concat(b.tree), joined(a.elements, b.elements)), "");
    }
  }
}

Rules broken(const Nodes::Tree& nodes) {
  return oracle::check_finger_tree(Sequence({}, nodes)).rules();
}

TEST(FingerTreeChecker, NamesEachRuleBrokenAlone) {
  const Nodes::NodePtr leaf = Nodes::leaf(1);
  const Nodes::Digit four{leaf, leaf, leaf, leaf};
  const Nodes::Nodes one = four.span().first(1);
  const auto around = [&](const Nodes::NodePtr& node) {
    return Nodes::deep(one, Nodes::shallow({&node, 1}), one);
  };
  const Nodes::NodePtr pair = Nodes::branch(four.span().first(2));
  EXPECT_EQ(broken(around(pair)), Rules{});

  EXPECT_EQ(broken(Nodes::deep(four.span(), nullptr, {})), Rules{"digit-arity"});
  EXPECT_EQ(
      broken(std::make_shared<Nodes::Spine>(Nodes::Spine{leaf->measure, {}, nullptr, {leaf}})),
      Rules{"digit-arity"});
  EXPECT_EQ(broken(around(Nodes::branch(one))), Rules{"node-arity"});
  EXPECT_EQ(broken(around(Nodes::branch(four.span()))), Rules{"node-arity"});
  EXPECT_EQ(broken(around(leaf)), Rules{"depth"});
  EXPECT_EQ(broken(Nodes::shallow({&pair, 1})), Rules{"depth"});

  auto stale = std::make_shared<Nodes::Node>(*pair);
  const Nodes::Tree tree = around(stale);
  ++stale->measure.hash;
  EXPECT_EQ(broken(tree), Rules{"measure"});
  EXPECT_EQ(
      broken(std::make_shared<Nodes::Spine>(Nodes::Spine{leaf->measure, {leaf}, nullptr, {leaf}})),
      Rules{"measure"});
}

TEST(FingerTreeChecker, TheModelNoticesOtherElements) {
  EXPECT_NE(mismatch(Sequence{1, 2}, std::vector{2, 1}), "");
  EXPECT_NE(search_mismatch(Sequence{1, 2}, std::vector{1, 3}, 1), "");
}

}  // namespace
}  // namespace funseqset::properties::finger_tree_test
