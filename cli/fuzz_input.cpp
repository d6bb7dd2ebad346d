// `decode` and `encode`.
#include "cli/commands.hpp"
#include "cli/files.hpp"
#include "harness/shrink/reproducer.hpp"

namespace funseqset::cli {

using namespace harness;

int decode(const std::string& file, const Dialect& dialect, bool shrink) {
  // A fuzz target reads no further either.
  std::string bytes(max_input_bytes, '\0');
  InputFile input(file);
  std::size_t size = 0;
  while (const std::size_t count = input.read(std::span(bytes).subspan(size))) size += count;
  const std::vector<std::uint8_t> data(bytes.data(), bytes.data() + size);
  const Trace trace = harness::decode(data, dialect);
  if (const auto failing = shrink ? Rig{all_engines()}.test(trace) : std::nullopt) {
    print(*failing);
    return fault_found;
  }
  print(reproducer("", trace));
  return all_right;
}

int encode(const std::string& file, const Dialect& dialect) {
  Trace trace;
  for_each_op(file, [&](const Op& op) {
    trace.push_back(op);
    return trace.size() <= dialect.max_operations + 1;
  });
  const std::vector<std::uint8_t> bytes = harness::encode(trace, dialect);
  print(std::string(bytes.begin(), bytes.end()));
  return all_right;
}

}  // namespace funseqset::cli
