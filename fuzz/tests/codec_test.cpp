// The stored formats of fuzz input.
#include <gtest/gtest.h>

#include "fuzz/inputs/fuzz_codec.hpp"
#include "harness/generate/random.hpp"
#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/shrink/shrinker.hpp"

namespace funseqset::properties::codec_test {
namespace {

using namespace harness;

std::vector<std::uint8_t> noise(Random& random, std::size_t size) {
  std::vector<std::uint8_t> bytes(size);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random.next());
  return bytes;
}

TEST(FuzzCodec, AnyBytesGiveAValidAndMostlyEffectiveTrace) {
  for (const Dialect& dialect : dialects) {
    Random random(1);
    double updates = 0;
    double effective = 0;
    for (std::size_t size = 0; size < 300; ++size) {
      const Trace trace = decode(noise(random, size), dialect);
      ASSERT_EQ(read_trace(to_text(trace)), trace);
      ASSERT_EQ(repaired(trace, {.rejected = true}), trace);
      ASSERT_LE(trace.size(), dialect.max_operations + 1);
      const auto is_update = [](const Op& op) { return changes_edges(op.kind); };
      updates += double(std::ranges::count_if(trace, is_update));
      effective += double(std::ranges::count_if(repaired(trace, {.rejected = false}), is_update));
    }
    std::cout << dialect.target << ": " << effective / updates
              << " of links and cuts take effect\n";
    EXPECT_GT(effective / updates, 0.9);
  }
}

TEST(FuzzCodec, SevenBytesBuildADeepTree) {
  const Trace trace =
      decode(std::vector<std::uint8_t>{0xFF, 0x07, 53, 0, 0, 0xFF, 0x07}, forest_large);
  ASSERT_EQ(trace.size(), 2048);
  EXPECT_EQ(to_text(trace.back()), "link 2047 2046");
}

// Stored inputs must keep their meaning. corpus/released has those of the first format that use
// the reserved codes.
TEST(FuzzCodec, TheFormatsAreFrozen) {
  const auto digest_of = [](std::span<const Dialect> some, bool any_code) {
    Random random(7);
    std::uint64_t digest = 0;
    for (const Dialect& dialect : some) {
      for (int i = 0; i < 50; ++i) {
        std::vector<std::uint8_t> bytes = noise(random, 120);
        if (!any_code) std::erase_if(bytes, [](std::uint8_t byte) { return byte % 64 > 58; });
        for (const char c : to_text(decode(bytes, dialect)))
          digest = (digest * 1'000'003) + std::uint8_t(c);
      }
    }
    return digest;
  };
  EXPECT_EQ(digest_of(std::span(dialects).first(4), false), 4137262329472508848U);
  EXPECT_EQ(digest_of(std::span(dialects).subspan(4, 4), true), 15810728550915832726U);
  EXPECT_EQ(digest_of(std::span(dialects).subspan(8, 1), true), 8039615493413685366U);
  EXPECT_EQ(digest_of(std::span(dialects).subspan(9, 1), true), 15695891392045005014U);
  EXPECT_EQ(digest_of(std::span(dialects).subspan(10), true), 8247838479205186833U);
}

}  // namespace
}  // namespace funseqset::properties::codec_test
