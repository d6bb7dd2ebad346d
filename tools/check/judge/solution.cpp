#include "tools/check/judge/solution.hpp"

#include <filesystem>
#include <fstream>
#include <sstream>

#include "harness/language/trace_writer.hpp"
#include "tools/check/judge/engines.hpp"

namespace funseqset::harness {

Case Solution::least() const {
  Case tests = least_case(*format, options.rules);
  if (tests.empty()) throw InputError("the format's limits allow no case");
  return tests;
}

void Solution::count(const Case& tests, Sent& sent) const {
  sent.steps += length(tests);
  sent.traces += tests.size();
  sent.most_vertices = std::max(sent.most_vertices, most_vertices(tests));
  sent.lines.resize(format->queries.size());
  for (const Test& test : tests) {
    sent.operations.at(std::size_t(format->join())) += test.edges.size();
    for (const Line& line : test.lines) {
      ++sent.lines[line.query];
      for (const Step& step : format->queries[line.query].steps)
        ++sent.operations.at(std::size_t(step.kind));
    }
  }
}

std::string Solution::unsent(const Sent& sent) const {
  std::string lines;
  for (std::size_t i = 0; i < format->queries.size(); ++i) {
    if (i >= sent.lines.size() || sent.lines[i] == 0)
      lines.append(lines.empty() ? "the line " : ", the line ")
          .append(quote(format->queries[i].text()));
  }
  return lines;
}

Case Solution::conformed(const Case& tests) const {
  const bool deep = most_vertices(tests) > 500 && !skip_rule;  // or a topology is quicker
  Case nearest =
      as_case(*format, tests, options.rules, skip_rule, deep ? checking_engine(*format) : Play());
  return nearest.empty() ? least() : nearest;
}

Case Solution::prefix(Case tests, std::size_t steps) const {
  std::size_t kept = 0;
  for (; kept + 1 < tests.size() && steps > length(tests[kept]); ++kept)
    steps -= length(tests[kept]);
  tests.resize(kept + 1);
  std::vector<Line>& lines = tests.back().lines;
  for (std::size_t all = length(tests.back());
       !lines.empty() && all - length(lines.back()) >= steps; lines.pop_back())
    all -= length(lines.back());
  return conformed(tests);
}

Case Solution::narrowed(Case tests) const {
  for (Test& test : tests) test.vertices = std::min(test.vertices, options.rules.max_vertices);
  return conformed(tests);
}

Case Solution::questioned(Case tests, const TraceRules& rules) const {
  Test& test = tests.back();
  if (!test.lines.empty()) test.lines.pop_back();
  for (std::size_t i = 0; i < format->queries.size(); ++i) {
    const Query& query = format->queries[i];
    if (!is_query(query.key().kind) || !rules.kinds.has(query.key().kind)) continue;
    for (Vertex pair = 0; pair < test.vertices * test.vertices; ++pair) {
      Line& line = test.lines.emplace_back(Line{i});
      for (std::size_t j = 0; j < query.fields.size(); ++j)
        line.fields.at(j) = j % 2 == 0 ? pair / test.vertices : pair % test.vertices;
    }
  }
  return conformed(tests);
}

Trace Solution::operations(const Case& tests) const {
  Trace trace;
  CasePlayer player(*format, playing(answering_engine(*format)), Aim::validity, true);
  player.skips = [&](const Op& op) { return trace.push_back(op), false; };
  for (const Test& test : tests) {
    trace.push_back({format->start(), test.vertices});
    for (Vertex v = 0; v < test.values.size(); ++v) {
      if (test.values[v][0] != 0) trace.push_back({format->initial(), v, 0, test.values[v][0]});
    }
    for (const auto& [u, v, weight] : test.edges) trace.push_back({format->join(), u, v, weight});
    player.begin(test);
    for (const Line& line : test.lines) player.play(line);
  }
  return trace;
}

std::string Solution::hint(const Finding<Case>& found) const {
  if (found.verdict.fault == Fault::surplus_output && !against.empty() && found.verdict.due == 0 &&
      found.verdict.lines > 0)
    return "the brute force printed nothing; if it calls freopen, take those calls out";
  if (!format->files.empty()) return "";
  if (most_vertices(found.input) > format->vertices.least + 1 || !found.verdict.output_head.empty())
    return "";
  // A program that calls a function of the C library has its name among its symbols.
  const std::string& program = command[0];
  std::error_code problem;
  if (std::filesystem::file_size(program, problem) > (64U << 20U)) return "";
  std::ifstream file(program, std::ios::binary);
  std::ostringstream bytes;
  bytes << file.rdbuf();
  if (bytes.str().find("freopen") == std::string::npos) return "";
  return "it prints nothing, and calls freopen: the judge uses standard input and output, so take "
         "those calls out, or compile with -DONLINE_JUDGE if that does";
}

}  // namespace funseqset::harness
