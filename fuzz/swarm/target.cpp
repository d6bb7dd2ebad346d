#include "fuzz/swarm/target.hpp"

#include <array>
#include <iostream>

#include "fuzz/swarm/apart.hpp"
#include "fuzz/swarm/explain.hpp"
#include "fuzz/swarm/log.hpp"

namespace funseqset::fuzz {
namespace {

using namespace harness;

/// libFuzzer keeps an input that sets a new one of these, and so one for each mark and engine.
#ifdef __linux__
[[gnu::section("__libfuzzer_extra_counters"), gnu::used]]
#endif
std::array<std::uint8_t, 16384> mark_counters;  // NOLINT(*-non-const-global-variables)

std::string setting(const char* name) {
  const char* const value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
  return value ? value : "";
}

void count_marks(const std::string& engine) {
  take_marks([&](std::string_view mark) {
    std::size_t hash = 0;
    for (const std::string_view text : {mark, std::string_view(engine)}) {
      for (const char c : text) hash = ((hash * 131) + std::uint8_t(c)) % mark_counters.size();
    }
    mark_counters.at(hash) = 1;
  });
}

void log_checked(const TestCase& test, const Tally& tally) {
  std::set<std::string_view> structures;
  for (const EngineSpec& engine : test.fixture.engines) structures.insert(engine.structure);
  for (const std::string_view structure : structures) {
    log_line("checked\t" + std::string(structure) + "\t1\t" +
             std::to_string(tally.updates + tally.refereed) + '\t' +
             std::to_string(test.trace[0].u));
  }
}

/// It returns only if the finding is one to pass over.
void report(const std::string& signature, const std::string& text) {
  static const std::string known = '\n' + setting("FUNSEQSET_KNOWN") + '\n';
  if (known.find('\n' + signature + '\n') != std::string::npos)
    return log_line("known\t" + signature);
  print_finding(signature, text);
  std::abort();
}

int run(const TestCase& test, std::span<const EngineSpec> engines) {
  static const std::string seconds = setting("FUNSEQSET_EXPLAIN");
  if (!seconds.empty()) {
    std::cout
        << explain(test, std::chrono::duration<double>(std::stod(seconds)), engines).value_or("")
        << std::flush;
    std::_Exit(0);
  }
  const std::ptrdiff_t before = live_blocks;
  {
    Lockstep lockstep(test.fixture.engines, test.fixture.options);
    const std::optional<Failure> failure = lockstep.run(test.trace);
    log_checked(test, lockstep.tally());
    if (failure) {
      report(failure->signature(), failure->text());
      take_marks();
      return -1;  // so that it is not added to the corpus
    }
  }
  if (live_blocks > before && leaks(test.fixture, test.trace)) {
    report("leak", "memory is still allocated after the last version has gone\n");
    return -1;
  }
  count_marks(test.fixture.engines[0].name);
  return 0;
}

}  // namespace

int play(std::span<const EngineSpec> engines, std::span<const std::uint8_t> bytes) try {
  const TestCase test = test_of(engines, bytes);
#ifdef FUNSEQSET_SHORT_INPUTS
  if (!may_be_trace(bytes) && (test.trace.size() > 40'000 || test.trace[0].u > 40'000)) return -1;
#endif
  return run(test, engines);
} catch (const InputError& mistake) {
  if (!may_be_trace(bytes)) throw;
  return pass_over(mistake);
}

}  // namespace funseqset::fuzz

#ifdef FUNSEQSET_MUTATOR
// NOLINTBEGIN(*-identifier-naming)
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

/// libFuzzer makes only short seeds. A `max_len` would see to that too, but cut traces off. And
/// changing the text of a trace reaches no more than a fresh seed does.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t most, unsigned seed) {
  using namespace funseqset::harness;
  most = std::min<std::size_t>(most, 200);
  if (!may_be_trace({data, size})) {
    size = LLVMFuzzerMutate(data, std::min(size, most), most);
    if (!may_be_trace({data, size})) return size;
  }
  const auto fresh = swarm_input(seed);
  size = std::min(fresh.size(), most);
  std::copy_n(fresh.begin(), size, data);
  return size;
}
// NOLINTEND(*-identifier-naming)
#endif
