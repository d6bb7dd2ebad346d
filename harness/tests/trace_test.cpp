// The trace language.
#include <gtest/gtest.h>

#include "harness/generate/generator.hpp"
#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/shrink/reproducer.hpp"

namespace funseqset::properties::trace_test {
namespace {

using namespace harness;
using namespace std::literals;

std::string reread(std::string_view text) {
  try {
    return to_text(read_trace(text));
  } catch (const InputError& error) {
    return error.what();
  }
}

template <std::integral Unit>
std::string encoded(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      bytes +=
          static_cast<char>(std::uint32_t{unit} >> (8 * (big_endian ? sizeof(Unit) - 1 - i : i)));
    }
  }
  return bytes;
}

TEST(Trace, WhatIsWrittenIsReadBack) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const TraceRules rules{.kinds = KindSet::of(seed % 2 == 0 ? Domain::forests : Domain::graphs)};
    const std::string text =
        reproducer("", generate({.seed = seed, .vertices = 12, .operations = 300, .rules = rules}));
    EXPECT_EQ(reread(text), text);
  }
  const std::string extremes =
      "vertices 1\nset 0 -9223372036854775808\nsum 0 = -99999999999999999999999999999999999999\n";
  EXPECT_EQ(reread(extremes), extremes);
}

TEST(Trace, IsReadAsPeopleTypeAndSaveIt) {
  for (const std::string& text :
       {"VERTICES 3\r\nLink\t0,\t1\r\n\r\nconnected 0 1 = TRUE"s,
        "vertices 3\rlink 0 1\rconnected 0 1=1\r"s,
        "\xEF\xBB\xBF  vertices   +3,,\n,,,\nlink 00\xC2\xA0"
        "1# \xFF\x00\x1B\n\xEF\xBB\xBF"
        "connected 0 1 =true\n\x1A"s,
        "#\x00"
        "ab\nvertices 3\nlink 0 1"s +
            std::string(9000, ' ') + '#' + std::string(9000, 'x') + "\nconnected 0 1 = true"}) {
    EXPECT_EQ(reread(text), "vertices 3\nlink 0 1\nconnected 0 1 = true\n");
  }
}

TEST(Trace, AnswersMayBeDressed) {
  EXPECT_EQ(
      reread("vertices 3\ntrees = 3.0\nconnected 0 0 = Yes\nhas-edge 0 0 = NO\npath 0 0 = 0.00"),
      "vertices 3\ntrees = 3\nconnected 0 0 = true\nhas-edge 0 0 = false\npath 0 0 = 0\n");
}

TEST(Trace, Utf16AndUtf32WithoutAMarkAreRefusedWithTheMend) {
  for (const bool big_endian : {false, true}) {
    for (const std::string& bytes :
         {encoded(u"vertices 1\n"sv, big_endian), encoded(U"vertices 1"sv, big_endian),
          encoded(u"#\u68EE\u306E\nvertices 1"sv, big_endian),
          encoded(u"# \u68EE\r\nvertices 1"sv, big_endian),
          encoded(U"# a comment alone\n"sv, big_endian)})
      EXPECT_TRUE(reread(bytes).ends_with("without a byte-order mark; save it as UTF-8"))
          << reread(bytes);
  }
}

TEST(Trace, ALongTextInUtf16IsReadWhereverItsCharactersAreCut) {
  std::u16string text = u"\uFEFFvertices 1\n";
  for (int i = 0; i < 3000; ++i) text += u"save \U0001F332\U0001F332x\n";
  EXPECT_EQ(read_trace(encoded<char16_t>(text, false)).size(), 3001);
  EXPECT_EQ(reread(encoded<char16_t>(text + u"save " + char16_t(0xDC00), true)),
            "3002: malformed UTF-16");
}

TEST(Trace, IsReadInUtf16AndUtf32) {
  const std::u16string_view utf16 =
      u"\uFEFF# \u0A0A\r\nvertices 1\r\nsave \u00E9\u20AC\U0001F332\r\n";
  const std::u32string_view utf32 =
      U"\uFEFF# \u0A0A\r\nvertices 1\r\nsave \u00E9\u20AC\U0001F332\r\n";
  for (const bool big_endian : {false, true}) {
    for (const std::string& bytes : {encoded(utf16, big_endian), encoded(utf32, big_endian)})
      EXPECT_EQ(reread(bytes), "vertices 1\nsave \xC3\xA9\xE2\x82\xAC\xF0\x9F\x8C\xB2\n");
  }
  EXPECT_EQ(reread(encoded(utf16, false) + 'x'),
            "4: the file ends in the middle of a UTF-16 character");
  EXPECT_EQ(reread("\xFF\xFE\x3C\xD8x\x00"s), "1: malformed UTF-16");
  EXPECT_EQ(reread("\xFF\xFE\0\0\0\0\x11\0"s), "1: malformed UTF-32");
}

TEST(Trace, ErrorsNameTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"conected 0 1", "unknown operation 'conected'; did you mean 'connected'?"},
      {"has_edge 0 1", "unknown operation 'has_edge'; did you mean 'has-edge'?"},
      {"link;0;1",
       "unknown operation 'link;0;1'; separate words with spaces, tabs or commas, and do not quote "
       "them"},
      {"\x1B[0mtrees",
       "'\\x1b[0mtrees' holds a terminal's colour codes; save the trace as plain text"},
      {"link 0", "'link' takes 2 or 3 arguments, not 1: link U V [W]"},
      {"save a b", "'save' takes 1 argument, not 2: save NAME"},
      {"link 0 3", "vertex 3 is out of range: the last is 2 (vertices are numbered from 0)"},
      {"root 4294967296", "vertex 4294967296 is out of range: the last is 2"},
      {"root -1", "vertex -1 is out of range: the last is 2"},
      {"root 1.0", "'1.0' is not a whole number"},
      {"root \x1B[2J", "'\\x1b[2J' is not a whole number"},
      {"set 0 9223372036854775808",
       "the value '9223372036854775808' does not fit in a signed 64-bit integer"},
      {"set 0 " + std::string(39, '1'), "'" + std::string(39, '1') + "' has too many digits"},
      {"load a", "unknown version 'a'"},
      {"link 0 1 = true", "'link' is not a query, so it has no expected answer"},
      {"trees =", "the answer is missing"},
      {"trees = 1 000", "the answer to 'trees' is one word, not 2"},
      {"connected 0 1 = maybe", "'maybe' is not true or false"},
      {"trees = 3.5", "'3.5' is not a whole number"},
      {"3", "unknown operation '3'"},
      {"0 1", "unknown operation '0'"},
      {"// cut", "unknown operation '//'"},
      {"cat 0 1", "unknown operation 'cat'; did you mean 'cut'?"},
      {"path 0 1 = 0 -1", "'-1' is not a vertex"},
      {"jump 0 1 -1", "the number of steps, '-1', is negative"},
      {"path-map 0 1", "'path-map' takes 3 arguments, not 2: path-map U V X"},
      {"add-edge 0 1", "'add-edge' is for graphs, which start with 'graph N'"},
      {"tour 0 = 0", "'0' is not a pair of vertices such as 4-0"},
      {"vertices 16777217", "the vertex count '16777217' is not between 0 and the limit, 16777216"},
      {"link\0"s,
       "a zero byte: this is not text, or it is UTF-16 or UTF-32 without a byte-order mark; save "
       "it as UTF-8"},
      {std::string(5000, 'x'), "the line is longer than the limit for this forest, 4288 bytes"}};
  for (const auto& [line, cause] : cases)
    EXPECT_EQ(reread("vertices 3\r\n\r\n" + line), "3: " + cause);
  EXPECT_EQ(reread("link 0 1"), "1: a trace starts with 'vertices N' or 'graph N'");
  EXPECT_EQ(reread("graph 2\nlink 0 1"), "2: 'link' is for forests, which start with 'vertices N'");
  EXPECT_EQ(reread("vertices 16777216\nadd-vertex"), "2: one vertex more than the limit, 16777216");
  EXPECT_EQ(reread("vertices 1\nsave a\nadd-vertex\nget 1\nload a\nget 1"),
            "6: vertex 1 is out of range: the last is 0 (vertices are numbered from 0)");
  EXPECT_EQ(reread("vertices 0\nroot 0"), "2: vertex 0 is out of range: there are no vertices");
  EXPECT_EQ(reread("vertices 1\nsave a\ndrop a\ndrop a"), "4: unknown version 'a'");
  EXPECT_EQ(reread("vertices 1\nsave a\nvertices 1\nload a"), "4: unknown version 'a'");
}

TEST(Trace, AnEndlessLineIsRefusedAtOnce) {
  std::size_t served = 0;
  TraceReader reader([&](std::span<char> buffer) {
    std::ranges::fill(buffer, 'x');
    served += buffer.size();
    return buffer.size();
  });
  EXPECT_THROW(reader.next(), InputError);
  EXPECT_LT(served, 100'000);
}

TEST(Trace, OtherPeoplesTextStaysInItsComment) {
  EXPECT_EQ(reproducer("a\rlink 0 1\n\xC2\x9B\xC3\xA9\xFF", {}),
            "# a\\x0dlink 0 1\n# \\xc2\\x9b\xC3\xA9\\xff\n");
}

}  // namespace
}  // namespace funseqset::properties::trace_test
