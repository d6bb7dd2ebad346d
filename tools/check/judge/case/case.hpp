// A judge's case as numbers. Vertices, edges and queries are counted from 0 here.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "harness/shrink/candidates.hpp"
#include "tools/check/judge/case/format.hpp"

namespace funseqset::harness {

/// The version before any query.
inline constexpr std::int64_t first_version = -1;

struct Line {
  std::size_t query = 0;                           // which of the format's
  std::array<std::int64_t, most_fields> fields{};  // a version is the line that saved it
  std::vector<std::int64_t> list{};  // in the place of the last field, if that is a list
  bool dropped = false;              // by an edit; `as_case` takes it out, and mends the versions
};

/// Visits each field of a line with its number, and a list with each of its items.
template <class AnyLine>
  requires std::same_as<std::remove_const_t<AnyLine>, Line>
void for_each_field(const Query& query, AnyLine& line,
                    std::invocable<const Field&, decltype(line.fields[0])> auto visit) {
  for (std::size_t i = 0; i + (query.list_length ? 1 : 0) < query.fields.size(); ++i)
    visit(query.fields[i], line.fields.at(i));
  for (auto& item : line.list) visit(query.fields.back(), item);
}

struct GivenEdge {
  Vertex u = 0;
  Vertex v = 0;  // in `parents`, the parent
  std::int64_t weight = 0;
};

using FirstValue = std::array<std::int64_t, number_slots.size()>;

/// A case is one of these, or with `{t}` several.
struct Test {
  Vertex vertices = 1;
  Vertex root = 0;
  Header header{};  // `as_case` keeps its counts in step with the rest; a modulus of 0 is none
  std::vector<FirstValue> values{};
  std::vector<GivenEdge> edges{};
  std::vector<Line> lines{};
};

using Case = std::vector<Test>;

/// What a solution is sent. `masks` has the last answer before each line, or nothing for the plain
/// case.
std::string case_text(const Format& format, const Case& tests,
                      std::span<const std::int64_t> masks = {});

/// Each test's start, first values, edges, lines and listed items are its steps.
inline std::size_t length(const Line& line) { return 1 + line.list.size(); }
std::size_t length(const Test& test);
std::size_t length(const Case& tests);
Vertex most_vertices(const Case& tests);
Weight weight(const Case& tests);
std::uint64_t fingerprint(const Case& tests);

}  // namespace funseqset::harness
