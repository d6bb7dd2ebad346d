// The first byte chooses a judge's format. On the rest, an engine and the oracle print the same,
// and stop at the same short, printable error, however the bytes arrive.
#include "tools/check/judge/case/case_reader.hpp"

#include "fuzz/targets/reading.hpp"
#include "harness/engines/engines.hpp"
#include "harness/runner/player.hpp"
#include "tools/check/judge/format/format_file.hpp"

namespace funseqset::fuzz {
namespace {

using namespace harness;

/// Stored inputs depend on this list. `format_reader` reaches every other format.
const Format& format_for(std::uint8_t byte) {
  static const std::vector<Format> formats = [] {
    std::vector<Format> all;
    for (const char* name :
         {"dynamic_tree_vertex_add_path_sum", "dynamic_tree_vertex_set_path_composite",
          "dynamic_tree_vertex_add_subtree_sum", "dynamic_tree_subtree_add_subtree_sum",
          "dynamic_graph_vertex_add_component_sum", "persistent_unionfind", "dynacon1", "dynacon2",
          "dynalca", "luogu_p3690"})
      all.push_back(read_format(built_in(name)));
    return all;
  }();
  return formats[byte % formats.size()];
}

Reading<std::string> read(const Format& format, const EngineSpec& engine, std::string_view text,
                          std::size_t chunk) {
  Player player(engine);
  CaseReader reader(format, in_chunks(text, chunk), [&](const Op& op) {
    if (is_start(op.kind) && op.u > 64) throw InputError("too large to fuzz");
    return player.play(op);
  });
  return {reader, [&](std::string& output) {
            reader.run([&](const std::string& line) { output.append(line).push_back('\n'); });
          }};
}

}  // namespace
}  // namespace funseqset::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset::fuzz;
  if (size == 0) return 0;
  const Format& format = format_for(data[0]);
  const std::string text(data + 1, data + std::min<std::size_t>(size, 2048));
  const Reading right = read(format, oracle_engine(), text, size);
  const Reading got =
      read(format, format.start() == Kind::vertices ? paths_engine() : graph_engine(), text, 3);
  require_none(got == right ? ""
                            : "expected:\n" + right.output + right.error + "\nactual:\n" +
                                  got.output + got.error);
  return 0;
}
