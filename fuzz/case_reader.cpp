// The first byte chooses a judge's format. On the rest, an engine and the oracle print the same,
// and stop at the same short, printable error, however the bytes arrive.
#include "fuzz/forest_target.hpp"
#include "harness/language/formats.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/lockstep/engines.hpp"
#include "harness/lockstep/player.hpp"

namespace funseqset::fuzz {
namespace {

using namespace harness;

struct Reading {
  std::string output;
  std::string error;
  std::size_t line = 0;
  friend bool operator==(const Reading&, const Reading&) = default;
};

Reading read(const Format& format, const EngineSpec& engine, std::string_view text,
             std::size_t chunk) {
  const ByteSource whole = source_of(text);
  Player player(engine);
  CaseReader reader(
      format,
      [&](std::span<char> buffer) { return whole(buffer.first(std::min(chunk, buffer.size()))); },
      [&](const Op& op) {
        if (op.kind == format.start() && op.u > 64) throw InputError("too large to fuzz");
        return player.play(op);
      });
  Reading reading;
  try {
    reader.run([&](const std::string& line) { reading.output.append(line).push_back('\n'); });
  } catch (const InputError& error) {
    reading.error = error.what();
  }
  reading.line = reader.line_number();
  return reading;
}

}  // namespace
}  // namespace funseqset::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset::fuzz;
  if (size == 0) return 0;
  const Format& format = formats()[data[0] % formats().size()];
  const std::string text(data + 1, data + std::min<std::size_t>(size, 2048));
  const Reading right = read(format, oracle_engine(), text, size);
  const Reading got =
      read(format, format.start() == Kind::vertices ? paths_engine() : graph_engine(), text, 3);
  require_none(got == right ? ""
                            : "expected:\n" + right.output + right.error + "\nactual:\n" +
                                  got.output + got.error);
  require_none(printable(right.error, 300) == right.error ? "" : "a long or unprintable error");
  return 0;
}
