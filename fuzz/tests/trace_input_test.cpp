// Targets take traces as inputs.
#include "fuzz/inputs/trace_input.hpp"

#include <gtest/gtest.h>

#include "fuzz/forest_target.hpp"
#include "fuzz/swarm/profile.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/tests/canary.hpp"

namespace funseqset::properties::trace_input_test {
namespace {

using namespace harness;
using namespace std::string_view_literals;

std::vector<std::uint8_t> input(std::string_view text) { return {text.begin(), text.end()}; }

/// The engines and the trace, or the mistake.
std::string played(std::string_view text) try {
  const TestCase test = test_of(swarm_paths(), input(text));
  std::string names;
  for (const EngineSpec& engine : test.fixture.engines) names += engine.name + ' ';
  return names + to_text(test.trace);
} catch (const InputError& mistake) {
  return mistake.what();
}

TEST(TraceInput, IsPlayedAsItStandsOnTheEnginesThatItNames) {
  EXPECT_EQ(played("# a note\r\nVERTICES 2\r\nlink 0 1\r\nlink 0 1\r\nsize 0 = 7"),
            "paths tiny-paths mid-paths bare-paths vertices 2\nlink 0 1\nlink 0 1\nsize 0\n");
  EXPECT_EQ(played("vertices 2\nengine mid-paths"), "mid-paths vertices 2\nengine mid-paths\n");
  EXPECT_EQ(to_text(as_trace(input("\xFF\xFEg\0r\0a\0p\0h\0 \0001\0"sv)).value()), "graph 1\n");
}

TEST(TraceInput, OneWithAMistakeIsNoSeed) {
  EXPECT_EQ(played("# a note\n\nvertices 3x"), "line 3: '3x' is not a whole number");
  EXPECT_TRUE(played("g\0r\0a\0p\0h\0 \0001\0"sv).ends_with("save it as UTF-8"));
  EXPECT_EQ(played("vertices 2\nengine fast"), "this target has no engine 'fast'");
  EXPECT_EQ(played("vertices 2\nlnk 0 1"), "line 2: unknown operation 'lnk'; did you mean 'link'?");
  EXPECT_EQ(played("vertices 131072\nvertices 1"),
            "line 2: a fuzz input has at most 131072 vertices");
}

TEST(TraceInput, OtherBytesAreASeed) {
  for (const std::string_view text :
       {""sv, "# vertices 1"sv, "vertices"sv, "graph\xFF\3"sv, "\1vertices 1\n"sv})
    EXPECT_EQ(test_of(swarm_paper(), input(text)).trace,
              swarm_test(swarm_paper(), input(text)).trace);
}

TEST(TraceInputDeathTest, AUsersTargetFindsTheFaultInATrace) {
  fuzz::OwnTarget target({canary(ignoring(Kind::cut)), ""});
  const auto run = [&](std::string_view text) { return target.play(input(text)); };
  EXPECT_EQ(run("vertices 300\nlink 0 299\nconnected 0 299 = false"), 0);
  EXPECT_EQ(run("vertices 2\nlink 0 2"), -1);
  EXPECT_EQ(run("graph 2\nadd-edge 0 1"), -1);
  EXPECT_DEATH(run("vertices 300\nlink 0 299\ncut 0 299\nconnected 0 299"),
               "wrong answer to connected");
}

}  // namespace
}  // namespace funseqset::properties::trace_input_test
