// Any bytes are a trace that survives writing and reading, or get a short, printable error.
// Neither depends on how the bytes arrive.
#include "harness/language/trace_reader.hpp"

#include "fuzz/targets/reading.hpp"

namespace funseqset::fuzz {
namespace {

using namespace harness;

Reading<Trace> read(std::string_view text, std::size_t chunk) {
  TraceReader reader(in_chunks(text, chunk));
  return {reader, [&](Trace& trace) {
            while (std::optional<Op> op = reader.next()) trace.push_back(*std::move(op));
          }};
}

}  // namespace
}  // namespace funseqset::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset::fuzz;
  // Short enough that writing a line out in full cannot push it past the length limit.
  const std::string text(data, data + std::min<std::size_t>(size, 2048));
  const Reading first = read(text, text.size());
  require_none(read(text, 3) == first ? "" : "the result depends on how the bytes arrive");
  const Reading second = read(to_text(first.output), text.size() + 1);
  require_none(second.error);
  require_none(second.output == first.output ? "" : "writing and reading changed the trace");
  return 0;
}
