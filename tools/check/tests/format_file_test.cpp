// A mistake in a format file gets its line and its cause.
#include "tools/check/judge/format/format_file.hpp"

#include <gtest/gtest.h>

#include <map>

namespace funseqset::properties::format_file_test {
namespace {

using namespace harness;

std::string outcome(const std::string& text) {
  try {
    read_format(source_of(text), "");
  } catch (const FormatError& error) {
    return std::to_string(error.line()) + ": " + error.what();
  }
  return "ok";
}

/// A sound file, in which the given lines take the place of those with their numbers.
std::string file_with(const std::map<int, std::string>& changes) {
  std::map<int, std::string> lines{{1, "first_vertex = 1"},
                                   {2, R"(input = ["{n} {q}", "values {x}", "queries"])"},
                                   {3, "limits = { n = [1, 100], q = [1, 100], x = [0, 9] }"},
                                   {4, "[queries]"},
                                   {5, R"("1 {u} {v}" = "link u v")"},
                                   {6, R"("2 {v}" = "sum v")"}};
  for (const auto& [number, line] : changes) lines[number] = line;
  std::string text;
  for (const auto& [number, line] : lines) text += line + '\n';
  return text;
}

using Mistakes = std::vector<std::pair<std::map<int, std::string>, std::string>>;

void expect_refusals(const Mistakes& mistakes) {
  for (const auto& [changes, start] : mistakes)
    EXPECT_EQ(outcome(file_with(changes)).substr(0, start.size()), start) << file_with(changes);
}

std::string input(const std::string& parts) { return "input = [" + parts + ']'; }
std::string limits(const std::string& all) { return "limits = { " + all + " }"; }

TEST(FormatFile, AtLeast25AreBuiltInAndEachSaysWhereItIsFrom) {
  EXPECT_GE(built_in_formats().size(), 25);
  for (const BuiltIn& each : built_in_formats()) {
    EXPECT_EQ(outcome(std::string(each.text)), "ok") << each.name;
    EXPECT_NE(each.text.find("https://"), std::string_view::npos) << each.name;
  }
}

TEST(FormatFile, MistakesInKeysAndValues) {
  EXPECT_EQ(outcome(file_with({})), "ok");
  EXPECT_EQ(outcome("").substr(0, 25), "1: the file needs 'input'");
  expect_refusals(
      {{{{1, "first_vertx = 1"}}, "1: unknown key 'first_vertx'; did you mean 'first_vertex'?"},
       {{{1, "colour = 1"}}, "1: unknown key 'colour'; the keys here are connected, files"},
       {{{1, "first_vertex = 2"}}, "1: 'first_vertex' must be 0 or 1"},
       {{{1, "yes = true"}}, "1: 'yes' must be a string in quotes"},
       {{{1, "no = ' '"}}, "1: 'no' must be at least one word"},
       {{{1, R"(yes = "\u001B[2J")"}}, R"(1: '\x1b[2J' holds a character that cannot be seen)"},
       {{{1, "seconds = nan"}}, "1: 'seconds' must be a number"},
       {{{1, "rooted = 1"}}, "1: 'rooted' must be true or false"},
       {{{1, "simple = true"}}, "1: 'simple' is for graphs"},
       {{{1, "connected = true"}}, "1: 'connected' needs the part 'edges'"},
       {{{1, "total_n = 5"}}, "1: 'total_n' needs {t}"},
       {{{7, "seconds = 2"}}, "7: 'seconds' must stand above [queries]"},
       {{{7, "rooted = true"}}, "7: 'rooted' must stand above [queries]"},
       {{{1, "files = ['../a', 'b']"}}, "1: 'files' must be two different names with no folder"},
       {{{1, "total_z = 5"}}, "1: 'total_z' must name n, q or the length of a list"},
       {{{2, "input = '{n}'"}}, "2: 'input' must be a list of strings"},
       {{{5, R"("1 {u} {v}" = "link u v)"}}, "5: this is not TOML"},
       {{{6, R"("1 {u} {v}" = "cut u v")"}}, "6: this is not TOML"},
       {{{6, R"("2 {v}" = { mean = "sum v" })"}}, "6: unknown key 'mean'; did you mean 'means'?"},
       {{{6, R"("2 {v}" = { prints = "1" })"}}, "6: this query needs 'means'"},
       {{{1, "yes = “Yes”"}}, "1: this is not TOML: outside quotes there is only ASCII"},
       {{{1, "да = 1"}}, "1: this is not TOML: outside quotes there is only ASCII"},
       {{{1, "'да' = 1"}}, "1: unknown key 'да'"},
       {{{1, std::string(300, '.')}}, "1: a line has at most 200 dots"},
       {{{3, std::string(1, '\0')}}, "3: a zero byte"},
       {{{7, '#' + std::string(40'000, ' ')}}, "7: a format file has at most 32768 bytes"}});
}

TEST(FormatFile, MistakesInTheInput) {
  const auto with = [](const std::string& parts) {
    return std::map<int, std::string>{{2, input(parts)}};
  };
  expect_refusals(
      {{with("'{n} {q}', 'valeus {x}'"), "2: unknown part 'valeus'; did you mean 'values'?"},
       {with("'{n} {k}'"), "2: the number {k} has no limit"},
       {with("'{N} {q}'"), "2: unknown name '{N}'; did you mean 'n'?"},
       {with("'{n}{q}'"), "2: '{n}{q}' is not a name in braces"},
       {with("'{n} {n}'"), "2: '{n}' is in 'input' twice"},
       {with("'{n}', '{t}'"), "2: {t} must be the first part"},
       {with("'values {x}', '{n}'"), "2: 'values' needs {n} before it"},
       {with("'{n}', 'queries'"), "2: 'queries' needs {q} before it"},
       {with("'{n} {q}', 'queries', 'values {x}'"), "2: 'queries' must be the last part"},
       {with("'{n} {q}', 'edges {u} {v}'"), "2: 'edges' needs {m} before it"},
       {with("'{n} {m} {q}', 'queries'"), "2: {m} counts the lines of the part 'edges'"},
       {with("'{n} {q}', 'queries until END'"), "2: {q} counts the lines of the part 'queries'"},
       {with("'{n} {q} {root}', 'queries'"), "2: {root} needs the part 'tree' or 'parents'"},
       {with("'{n}', 'parents', 'tree {u} {v}'"), "2: 'input' has only one of tree"},
       {with("'{n}', 'tree {u}'"), "2: write 'tree {u} {v}'"},
       {with("'{n}', 'values'"), "2: write 'values {x}'"},
       {with("'{n}'"), "2: 'input' needs the part 'queries'"},
       {with("'{n}', 'queries until 1'"), "5: '1 {u} {v}' cannot be told apart from the last word"},
       {with("\n'{n} {q}',\n'values {y}'"),
        "4: the number {y} has no limit: add y = [least, most]"}});
}

TEST(FormatFile, MistakesInQueries) {
  const auto with = [](const std::string& line) { return std::map<int, std::string>{{6, line}}; };
  expect_refusals(
      {{with("'2 {v}' = 'summ v'"), "6: unknown operation 'summ'; did you mean 'sum'?"},
       {with("'2 {vertex}' = 'sum vertx'"),
        "6: unknown name 'vertx': the line '2 {vertex}' does not have it in braces; did you mean"},
       {with("'2 {v}' = 'path-sum v'"), "6: 'path-sum v' does not fit the operation path-sum U V"},
       {with("'2 {v} {y}' = 'add v y'"), "6: the number {y} has no limit"},
       {with("'2 {v} {y}' = 'sum v'"), "6: {y} is in no operation, and has no limit"},
       {with("'2 {v}' = 'add v v'"), "6: {v} cannot be both a vertex and a number"},
       {with("'2 {v} {v}' = 'sum v'"), "6: {v} is in this line twice"},
       {with("'2 {e}' = 'weight e'"), "6: {e} is the number of an edge, and needs the part 'tree'"},
       {with("'2 {u} {v}' = 'jump u v -1'"), "6: the number here is from 0 to 2147483647"},
       {with("'{v}' = 'sum v'"), "6: '{v}' cannot be told apart from '1 {u} {v}' on line 5"},
       {with("'1 {v}' = 'sum v'"), "6: '1 {v}' cannot be told apart from '1 {u} {v}' on line 5"},
       {with("'# {v}' = 'sum v'"), "6: '#' cannot be a word of a case"},
       {with("'' = 'trees'"), "6: a query's line needs at least one word"},
       {with("'2 {v}' = 'path-sum 1 v'"),
        "6: a vertex cannot be a fixed number such as '1'; for the root"},
       {with("'2 {v}*k' = 'sum v'"), "6: in '{v}*k', the length must be an earlier name"},
       {with("'2 {x} {v}*x end' = 'sum v'"), "6: a list must be the last thing"},
       {with("'2 {v}' = { means = 'sum v', xor = ['w'] }"), "6: unknown name 'w'"},
       {with("'2 {v} {x}' = { means = 'set v x', ordered = ['v', 'x'] }"),
        "6: {x} cannot be listed here"},
       {{{2, input("'{n} {q}', 'tree {u} {v} {x}', 'queries'")},
         {5, "'1 {i} {x}' = 'set-weight i x'"}},
        "5: 'set-weight i x' does not fit the operation set-weight U V W; if 'i' is the number of "
        "an edge, name it e"},
       {{{2, input("'{n} {q}', 'values {x}', 'tree {u} {v}', 'queries'")},
         {5, "'1 {u} {v}' = 'path-max u v'"},
         {6, "'2 {u} {v}' = 'add-edge u v'"}},
        "6: add-edge is for graphs, and a tree is a forest"},
       {with("'2' = 'add-vertex'"), "6: a query cannot mean 'add-vertex'"},
       {with("'2 {u} {v}' = 'remove-edge u v'"), "6: 'remove-edge' is for graphs"},
       {with("'2 {u} {v}' = 'add-edge u v'"), "5: 'link' is for forests"},
       {with("'2 {k}' = 'load k'"), "6: 'load' needs a query that ends in 'save'"},
       {with("'2 {v}' = ['save', 'sum v']"), "6: 'save' must be the last operation"},
       {with("'2 {k}' = ['trees', 'load k']"), "6: 'load' must be the first operation"},
       {with("'2 {k}' = 'save k'"), "6: 'save' takes no name"},
       {with("'2 {u} {v} {x}' = 'path-map u v x'"), "2: a vertex's first map has two numbers"},
       {{{5, "'1 {u} {v}' = 'cut u v'"}}, "5: 'cut' needs an edge, and nothing in this format"}});
}

TEST(FormatFile, LimitsThatAreMissingOrAllowNoCase) {
  const auto with = [](const std::string& all) {
    return std::map<int, std::string>{{3, limits(all)}};
  };
  const std::string graph = input("'{n} {m}', 'edges {u} {v}'");
  expect_refusals(
      {{with("n = [1, 9], x = [0, 9]"), "3: the number {q} has no limit"},
       {with("N = [1, 9], q = [1, 9], x = [0, 9]"), "3: no number is named 'N'; did you mean 'n'?"},
       {with("n = 9"), "3: 'n' must be [least, most]"},
       {with("n = [1, 2.5]"), "3: 'n' must be [least, most]"},
       {with("n = [1, 'n-x']"), "3: 'n' must be [least, most]"},
       {with("n = [1, 9], q = [1, 9], x = [0, 'k']"),
        "3: the limit for 'x' counts from 'k', which is no earlier"},
       {with("n = [1, 9], q = [1, 9], x = [0, 'path']"), "3: the limit for 'x' counts from 'path'"},
       {with("n = [1, 9], q = [1, 9], x = [3, 'q']"),
        "3: the limit for 'x' may have no number: raise the least of 'q' by 2"},
       {with("n = [1, 'n'], x = [0, 9]"), "3: the limit for 'n' cannot count from n"},
       {with("n = [0, 9], x = [0, 9]"), "3: the limit for 'n' must be within 1 to 5000000"},
       {with("n = [1, 9], q = [1, 1e9], x = [0, 9]"), "3: the limit for 'q' must be within 0 to"},
       {with("n = [1, 9], q = [1, 9], x = [0, 9], u = [1, 9]"), "3: there is a limit for 'u', but"},
       {with("n = [9, 1], q = [1, 9], x = [0, 9]"), "3: the limits allow no case: 'n' has a least"},
       {with("n = [1, 9], q = [1, 9], x = [10, 'n']"), "3: the limits allow no case: 'x' has a"},
       {{{3, limits("n = [1, 5], q = [5, 9], x = [0, 9]")}, {6, ""}},
        "3: the limits allow no case: there are not that many valid queries"},
       {{{1, "simple = true"}, {2, graph}, {3, limits("n = [1, 4], m = [7, 9]")}, {5, ""}, {6, ""}},
        "3: the limits allow no case: no such graph has m edges"},
       {{{1, "total_n = 5"},
         {2, input("'{t}', '{n} {q}', 'queries'")},
         {3, limits("t = [3, 5], n = [2, 9], q = [1, 9]")}},
        "1: the limits allow no case: 'total_n' is below the least total"}});
}

TEST(FormatFile, TheLeastVertexCountIsOneThatHasACase) {
  const auto least = [](const std::map<int, std::string>& changes) {
    return read_format(source_of(file_with(changes)), "").vertices.least;
  };
  EXPECT_EQ(least({}), 1);
  EXPECT_EQ(least({{3, limits("n = [1, 1e2], q = [5, 9], x = [0, 9]")}, {6, ""}}), 6);
  EXPECT_EQ(least({{3, limits("n = [1, 100], q = [1, 9], x = [1, 'n - 3']")}}), 4);
  EXPECT_EQ(least({{3, limits("n = [1e5, 1e5], q = [1e5, 1e5], x = [0, 9]")}}), 100'000);
}

}  // namespace
}  // namespace funseqset::properties::format_file_test
