#include "fuzz/common/feedback.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory_resource>
#include <unordered_map>

#include "harness/shrink/any_shrinker.hpp"

namespace funseqset::fuzz {
namespace {

using harness::Charge;
using harness::log_line;

/// libFuzzer keeps an input that sets a new one of these.
#ifdef __linux__
[[gnu::section("__libfuzzer_extra_counters"), gnu::used]]
#endif
std::array<std::uint8_t, 16384> counters;  // NOLINT(*-non-const-global-variables)

std::string setting(const char* name) {
  const char* const value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
  return value ? value : "";
}

/// Not `std::hash`, which does not link where Debian pairs libc++'s headers with an older library.
std::uint64_t hash_of(std::string_view name, std::string_view type, std::uint64_t number) {
  harness::Fingerprint print;
  for (const std::string_view text : {name, type}) {
    for (const char letter : text) print.mix(static_cast<unsigned char>(letter));
  }
  return print.hash + number;
}

}  // namespace

std::optional<double> seconds_to_explain() {
  static const std::string seconds = setting("FUNSEQSET_EXPLAIN");
  return seconds.empty() ? std::nullopt : std::optional(std::stod(seconds));
}

bool is_known(const std::string& signature) {
  static const std::string known = '\n' + setting("FUNSEQSET_KNOWN") + '\n';
  if (known.find('\n' + signature + '\n') == std::string::npos) return false;
  log_line("known\t" + signature);
  harness::take_marks();
  return true;
}

void log_checked(const harness::TestCase& test, const harness::Tally& tally) {
  std::set<std::string_view> structures;
  for (const harness::EngineSpec& engine : test.fixture.engines)
    structures.insert(engine.structure.empty() ? engine.name : engine.structure);
  for (const std::string_view structure : structures) {
    log_line("checked\t" + std::string(structure) + "\t1\t" +
             std::to_string(tally.updates + tally.refereed()) + '\t' +
             std::to_string(test.trace[0].u));
  }
  for (const auto& [count, judge] : tally.by_judge()) {
    if (count > 0) log_line("judged\t" + std::string(judge) + '\t' + std::to_string(count));
  }
}

void count_marks(std::string_view type) {
  harness::take_marks(
      [&](std::string_view mark) { counters.at(hash_of(mark, type, 0) % counters.size()) = 1; });
}

void log_charge(const Charge& charge) {
  using Figures = std::array<std::size_t, 3>;
  // On the heap, each new entry would look like a leak, and the input would be played again.
  static std::array<std::byte, 1U << 20U> room;
  static std::pmr::monotonic_buffer_resource arena(room.data(), room.size());
  static std::pmr::unordered_map<std::uint64_t, Figures> worst(&arena);
  const auto percent = [](double share) {
    return std::size_t(std::min(std::ceil(100 * share), 1e6));
  };
  const Figures now{charge.work, percent(charge.work_share()), percent(charge.memory_share())};
  const auto [known, fresh] =
      worst.try_emplace(hash_of(charge.call, charge.type, harness::cost::log_of(charge.size)), now);
  Figures& most = known->second;
  if (!fresh && std::ranges::equal(now, most, std::less_equal())) return;
  std::ranges::transform(now, most, most.begin(), std::ranges::max);
  std::string line = "cost";
  for (const std::string_view word : {charge.structure, charge.call, charge.type})
    line.append("\t").append(word);
  for (const std::size_t number : {charge.size, now[0], now[1], now[2]})
    line.append("\t").append(std::to_string(number));
  log_line(line);
}

// Small and large sizes are rewarded apart, since a cost that grows too fast is far from its bound
// at first.
void reward(const Charge& charge) {
  static const bool wanted = setting("FUNSEQSET_NO_REWARD").empty();
  const double share = std::min(std::max(charge.work_share(), charge.memory_share()), 1.0);
  const std::uint64_t level = (charge.size > 100 ? 16U : 0U) + std::uint64_t(share * 15);
  if (wanted) counters.at(hash_of(charge.call, charge.type, level) % counters.size()) = 1;
}

}  // namespace funseqset::fuzz
