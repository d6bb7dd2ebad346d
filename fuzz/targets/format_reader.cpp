// Any text is refused as a format file with a short, printable error, or is a format. Of a format,
// a random case and a workload are valid when they are read back, and an engine answers them as the
// oracle does.
#include "fuzz/targets/reading.hpp"
#include "harness/engines/engines.hpp"
#include "harness/runner/player.hpp"
#include "tools/check/judge/case/case_reader.hpp"
#include "tools/check/judge/format/format_file.hpp"
#include "tools/check/judge/generate/cases.hpp"
#include "tools/check/judge/generate/workloads.hpp"

namespace funseqset::fuzz {
namespace {

using namespace harness;

void check_case(const Format& format, const Case& tests) {
  const std::string plain = case_text(format, tests);
  require_none(case_text(format, as_case(format, tests, rules_of(format))) == plain
                   ? ""
                   : "this case is not within its limits:\n" + plain);
  RightOutput right;
  try {
    right = right_output(format, tests, playing(oracle_engine()));
  } catch (const InputError&) {
    return;  // the limits let a value overflow
  }
  const std::string text = case_text(format, tests, right.masks);
  const EngineSpec for_forests = suits_fixed_tree(format) ? fixed_tree_engine() : paths_engine();
  CaseReader reader(format, source_of(text),
                    playing(format.is_graph() ? graph_engine() : for_forests));
  const Reading<std::string> got(reader, [&](std::string& output) {
    reader.run([&](const std::string& line) { output.append(line).push_back('\n'); });
  });
  if (got.error.find("64-bit") != std::string::npos) return;  // the limits let a value overflow
  require_none(got.error.empty() && got.output == right.text
                   ? ""
                   : text + "expected:\n" + right.text + "actual:\n" + got.output + got.error);
  CaseReader strict(format, source_of(text), playing(oracle_engine()));
  const Reading<std::string> kept(
      strict, [&](std::string& read) { read = case_text(format, strict.whole()); });
  require_none(kept.output == plain ? "" : text + "is read as:\n" + kept.output + kept.error);
}

void check_format(const Format& format, std::uint64_t seed) {
  const auto n = Vertex(format.vertices.least);
  const std::int64_t least = n + format.edge_count(n).least + format.lines.at(n).least;
  if (least * format.tests.value_or(Range{1, 1}).least > 60) return;
  const TraceRules rules = rules_of(format);
  check_case(
      format,
      generate_case(
          format, {.seed = seed, .vertices = 6, .operations = 20, .rules = rules, .swarm = true}));
  if (format.edges.ends.most > 100 * format.vertices.most) return;  // even a small graph is long
  const std::vector<Workload> workloads = workloads_for(format);
  check_case(format,
             make_case(format, rules, workloads[seed % workloads.size()], {5, 12, 2}, seed));
}

}  // namespace
}  // namespace funseqset::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset::fuzz;
  const std::string text(data, data + size);
  std::optional<Format> format;
  try {
    format = read_format(in_chunks(text, 7), "fuzzed");
  } catch (const FormatError& error) {
    const bool plain = printable(error.what(), 500) == error.what();
    require_none(plain && error.line() > 0 ? "" : "a long or unprintable error, or no line");
    return 0;
  }
  check_format(*format, size);
  return 0;
}
