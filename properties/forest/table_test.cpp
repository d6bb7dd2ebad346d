// Persistent tables against vectors, through every form of block: overlays that grow, that become
// whole, and that are taken back into their base; borrowed, settled and alone; and through
// journals.
#include <gtest/gtest.h>

#include <funseqset/detail/inline_vector.hpp>
#include <funseqset/detail/storage/versioned.hpp>

#include "harness/generate/random.hpp"
#include "oracle/checkers/sharing_checker.hpp"
#include "properties/support/allocations.hpp"

namespace funseqset::properties::table_test {
namespace {

template <std::uint32_t Changes, std::uint32_t PageBytes = 32>
struct Changing : DefaultGeometry {
  static constexpr TableShape other_table{PageBytes, 3};
  static constexpr std::uint32_t overlay_changes = Changes;
};

template <std::semiregular T, ForestGeometry G>
struct Array {
  struct Tables {
    detail::Table<T, G> table;
    detail::Sharing sharing = detail::Sharing::none;
    void for_each_table(std::copy_constructible auto visit) { visit(table); }
  };
  detail::Versioned<Tables, G> nodes_;
  std::vector<T> model;

  void write(std::uint32_t i, const T& value) {
    Tables& own = nodes_.own();
    if (i < model.size()) {
      own.table.edit(i, own.sharing) = model[i] = value;
    } else {
      own.table.push_back(model.emplace_back(value), own.sharing);
    }
  }
  void assign_to_itself() { nodes_ = decltype(nodes_)(std::move(nodes_)); }
};

template <std::semiregular T, ForestGeometry G>
void churn(T (*value_of)(std::uint32_t)) {
  const std::size_t before = allocations().live_bytes;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    harness::Random random(seed);
    std::vector<Array<T, G>> pool(2 + (seed % 4));
    for (int round = 0; round < 300; ++round) {
      Array<T, G>& array = pool[random.below(pool.size())];
      if (random.one_in(2)) array = pool[random.below(pool.size())];
      if (random.one_in(40)) std::ranges::fill(pool, Array<T, G>(array));
      const std::uint32_t spread = 1U << random.below(10U);
      for (std::uint32_t writes = 1U << random.below(6U); writes > 0; --writes)
        array.write(random.below(spread), value_of(random.below(1000U)));
      if (random.one_in(4)) array.assign_to_itself();
      std::vector<T> listed;
      array.nodes_->table.for_each([&](const T& entry) { listed.push_back(entry); });
      ASSERT_EQ(listed, array.model) << "seed " << seed;
      oracle::SharingChecker checker;
      for (const Array<T, G>& each : pool) {
        checker.add(each);
        for (std::uint32_t i = 0; i < each.model.size(); ++i)
          ASSERT_EQ(each.nodes_->table[i], each.model[i]) << "seed " << seed;
      }
      ASSERT_EQ(checker.check().text(), "") << "seed " << seed;
    }
  }
  EXPECT_EQ(allocations().live_bytes, before);
}

std::uint32_t itself(std::uint32_t number) { return number; }

TEST(Table, WithoutOverlays) { churn<std::uint32_t, Changing<0>>(itself); }
TEST(Table, WithOneChangeAnOverlay) { churn<std::uint32_t, SmallestGeometry>(itself); }
TEST(Table, WithOverlaysThatGrow) { churn<std::uint32_t, Changing<4>>(itself); }
TEST(Table, InTheDefaultGeometry) { churn<std::uint32_t, DefaultGeometry>(itself); }
TEST(Table, OfEntriesThatAreNotTrivial) {
  churn<std::string, Changing<4, 8 * sizeof(std::string)>>(
      [](std::uint32_t number) { return std::string(number % 40, 'x'); });
}

TEST(Table, AnOverlayCoversAtMostAnEighthOfABlockByDefault) {
  EXPECT_EQ((detail::overlay_limit<std::uint32_t, DefaultGeometry>(4)), 0);
  EXPECT_EQ((detail::overlay_limit<std::uint32_t, DefaultGeometry>(64)), 8);
}

// Or else the tests in that geometry would meet none.
TEST(Table, TheSmallestGeometryHasJournalsAndOverlays) {
  Array<std::uint32_t, SmallestGeometry> array;
  for (std::uint32_t i = 0; i < 4; ++i) array.write(i, 1);
  auto other = array;
  const auto source = array;
  array.write(0, 2);
  other.write(0, 3);  // the second from that source
  EXPECT_TRUE(array.nodes_->table.root().is_overlay() && other.nodes_->table.root().is_plain());
  EXPECT_EQ(std::pair(other.nodes_->table[0], source.nodes_->table[0]), std::pair(3U, 1U));
}

TEST(Table, AnOverlayIsTakenBackOnceItsBaseIsUnshared) {
  Array<std::uint32_t, DefaultGeometry> array;
  array.write(0, 1);
  auto other = array;
  for (std::uint32_t i = 0; i <= detail::loan_updates; ++i) array.write(0, 2);
  EXPECT_TRUE(array.nodes_->table.root().is_overlay());
  EXPECT_FALSE(array.nodes_->table.borrowing());
  other = {};
  array.write(0, 3);
  EXPECT_TRUE(array.nodes_->table.root().is_plain());
}

TEST(AssertionDeathTest, StopsAReadPastTheEndAndAWriteWithoutRoom) {
  Array<std::uint32_t, DefaultGeometry> array;
  array.write(0, 1);
  EXPECT_DEATH(array.nodes_->table[1], "table.hpp:[0-9]+: funseqset: assertion failed: i < size_");
  detail::InlineVector<int, 1> full{1};
  EXPECT_DEATH(full.push_back(2), "assertion failed: size_ < Capacity");
}

}  // namespace
}  // namespace funseqset::properties::table_test
