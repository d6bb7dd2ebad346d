// Any bytes are a trace that survives writing and reading, or get a short, printable error.
// Neither depends on how the bytes arrive.
#include "harness/language/trace_reader.hpp"

#include "fuzz/forest_target.hpp"
#include "harness/language/trace_writer.hpp"

namespace funseqset::fuzz {
namespace {

using namespace harness;

struct Reading {
  Trace trace;
  std::string error;
  std::size_t line = 0;
  friend bool operator==(const Reading&, const Reading&) = default;
};

Reading read(std::string_view text, std::size_t chunk) {
  const ByteSource whole = source_of(text);
  TraceReader reader(
      [&](std::span<char> buffer) { return whole(buffer.first(std::min(chunk, buffer.size()))); });
  Reading reading;
  try {
    while (std::optional<Op> op = reader.next()) reading.trace.push_back(*std::move(op));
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
  // Short enough that writing a line out in full cannot push it past the length limit.
  const std::string text(data, data + std::min<std::size_t>(size, 2048));
  const Reading first = read(text, text.size());
  require_none(read(text, 3) == first ? "" : "the result depends on how the bytes arrive");
  require_none(printable(first.error, 300) == first.error ? "" : "a long or unprintable error");
  const Reading second = read(to_text(first.trace), text.size() + 1);
  require_none(second.error);
  require_none(second.trace == first.trace ? "" : "writing and reading changed the trace");
  return 0;
}
