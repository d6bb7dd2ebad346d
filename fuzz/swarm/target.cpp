#include "fuzz/swarm/target.hpp"

#include <iostream>

#include "fuzz/common/apart.hpp"
#include "fuzz/common/explain.hpp"
#include "fuzz/common/feedback.hpp"

namespace funseqset::fuzz {
namespace {

using namespace harness;

/// It returns only if the finding is one to pass over, and so not to add to the corpus.
int report(const std::string& signature, const std::string& text) {
  if (is_known(signature)) return -1;
  print_finding(signature, text);
  std::abort();
}

int run(const TestCase& test, std::span<const EngineSpec> engines) {
  if (const std::optional<double> seconds = seconds_to_explain()) {
    std::cout << explain(test, std::chrono::duration<double>(*seconds), smaller_tests(engines))
                     .value_or("")
              << std::flush;
    std::_Exit(0);
  }
  const std::ptrdiff_t before = live_blocks;
  {
    LockstepOptions options = test.fixture.options;
    options.on_charge = log_charge;
    Lockstep lockstep(test.fixture.engines, options);
    const std::optional<Failure> failure = lockstep.run(test.trace);
    log_checked(test, lockstep.tally());
    if (failure) return report(failure->signature(), failure->text());
  }
  if (live_blocks > before && leaks(test.fixture, test.trace))
    return report("leak", "memory is still allocated after the last version has gone\n");
  count_marks(test.fixture.engines[0].name);
  return 0;
}

}  // namespace

int play(std::span<const EngineSpec> engines, std::span<const std::uint8_t> bytes) try {
  const TestCase test = test_of(engines, bytes);
#ifdef FUNSEQSET_SHORT_INPUTS
  if (!may_be_trace(bytes) && (test.trace.size() > 40'000 || test.trace[0].u > 40'000))
    return log_line("unplayed\ttoo long for a sanitizer"), -1;
#endif
  return run(test, engines);
} catch (const InputError& mistake) {
  if (!may_be_trace(bytes)) throw;
  log_line("unplayed\tit has a mistake");
  return pass_over(mistake);
}

}  // namespace funseqset::fuzz

#ifdef FUNSEQSET_MUTATOR
// NOLINTBEGIN(*-identifier-naming)
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t /*size*/,
                                               std::size_t most, unsigned seed) {
  return funseqset::harness::write_seed({data, most}, seed);
}
// NOLINTEND(*-identifier-naming)
#endif
