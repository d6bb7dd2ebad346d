// From a target's bytes to a session, and from a session that fails to a short list of calls.
#include <chrono>
#include <iostream>
#include <sstream>

#include "fuzz/calls/session.hpp"
#include "fuzz/common/child.hpp"
#include "fuzz/common/feedback.hpp"
#include "fuzz/forest_target.hpp"
#include "harness/shrink/any_shrinker.hpp"

namespace funseqset::calls {

// What the shrinker asks of a kind of input.
static std::size_t length(const Records& records) { return records.size(); }
[[maybe_unused]] static harness::Vertex most_vertices(const Records& /*records*/) { return 0; }
static harness::Weight weight(const Records& records) {
  harness::Wide sum = 0;
  for (const Record& each : records)
    sum += harness::Wide{each.x} + each.slots + each.fault + each.u + each.v + each.w + each.k;
  return {records.size(), 0, sum, {}, {}};
}
static std::uint64_t fingerprint(const Records& records) {
  harness::Fingerprint print;
  for (const Record& each : records) {
    for (const std::uint64_t half : std::bit_cast<std::array<std::uint64_t, 2>>(each))
      print.mix(half);
  }
  return print.hash;
}

namespace {

using harness::Ending;
using harness::Trial;

class CallShrinker : public harness::Shrinker<Records> {
 public:
  using Shrinker::Shrinker;

 private:
  [[nodiscard]] Records conformed(const Records& records) const override { return records; }
  void begin() override {}
  bool look_nearby() override { return false; }

  void remove_steps() override {
    for (std::size_t run = (best_.size() + 1) / 2; run > 0; run /= 2) {
      sweep([&] { return (best_.size() + run - 1) / run; },
            [&](std::size_t i) {
              Records rest = best_;
              rest.erase(rest.begin() + std::ptrdiff_t(i * run),
                         rest.begin() + std::ptrdiff_t(std::min((i + 1) * run, rest.size())));
              return rest;
            });
    }
  }

  void lower(auto Record::* field) {
    constexpr std::size_t ways = 4;
    sweep([&] { return best_.size() * ways; },
          [&](std::size_t i) {
            Records lowered = best_;
            auto& number = lowered[i / ways].*field;
            const std::uint32_t old = number;
            number = std::remove_reference_t<decltype(number)>(
                std::array{0U, old % 256, old / 2, old - (old / 8)}.at(i % ways));
            return lowered;
          });
  }

  void edit_in_every_way() override {
    remove_steps();
    lower(&Record::fault);
    for (const auto field : {&Record::k, &Record::u, &Record::v, &Record::w}) lower(field);
    lower(&Record::x);
    lower(&Record::slots);
  }
};

constexpr std::string_view told = "call\t";

void tell_parent(const std::string& line) { std::cerr << told << line << '\n'; }

/// Whatever is set up on first use is there by the second time.
void play_twice_if_it_leaks(std::string_view structure, const Type& type, const Records& records,
                            const std::function<void(const Session&)>& passed,
                            const Session::Report& report,
                            void (*story)(const std::string&) = nullptr) {
  for (const bool again : {false, true}) {
    const std::ptrdiff_t before = harness::live_blocks;
    {
      Session session(structure, type, records, report, again ? nullptr : story);
      session.play();
      if (!again) passed(session);
    }
    if (harness::live_blocks <= before) return;
  }
  report({"leak", "  memory is still allocated after the last value has gone\n"});
}

Ending play_apart(std::string_view structure, const Type& type, const Records& records) {
  const auto test = [&] {
    play_twice_if_it_leaks(
        structure, type, records, [](const Session& /*done*/) {},
        [](const Fault& fault) { harness::end_child(fault.signature, fault.text); }, tell_parent);
  };
  Ending end = harness::run_child(test, {.hang_seconds = 2});
  if (!end.crash.empty()) end.signature = end.crash_in(end.where.engine.data());
  return end;
}

/// It is logged now and then, since inputs are many.
class Checked {
 public:
  explicit Checked(std::string_view structure) : structure_(structure) {}
  Checked(const Checked&) = delete;
  Checked& operator=(const Checked&) = delete;
  ~Checked() { flush(); }  // NOLINT(bugprone-exception-escape)

  void add(const Session& session) {
    answers_ += session.answers();
    largest_ = std::max(largest_, session.largest());
    if (++inputs_ == 128) flush();
  }

 private:
  void flush() {
    const std::string answers = std::to_string(std::exchange(answers_, 0));
    harness::log_line("checked\t" + std::string(structure_) + '\t' +
                      std::to_string(std::exchange(inputs_, 0)) + '\t' + answers + '\t' +
                      std::to_string(largest_) + "\njudged\tthe call targets' models\t" + answers);
  }

  std::string_view structure_;
  std::size_t inputs_ = 0;
  std::size_t answers_ = 0;
  std::size_t largest_ = 0;
};

}  // namespace

std::optional<std::string> explain(std::string_view structure, const Type& type, Records records,
                                   double seconds) {
  Ending found = play_apart(structure, type, records);
  if (found.signature.empty()) return std::nullopt;
  const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  const harness::Trials<Records> trials = [&](std::span<const Records> candidates) {
    if (std::chrono::steady_clock::now() > end) return std::vector{Trial::give_up};
    Ending tried = play_apart(structure, type, candidates[0]);
    if (tried.signature != found.signature) return std::vector{Trial::passes};
    found = std::move(tried);
    return std::vector{Trial::fails};
  };
  CallShrinker(records, trials, {}).run();

  std::string list = harness::as_comments("signature: " + found.signature +
                                          "\nstructure: " + std::string(structure) +
                                          "\noperation: " + found.where.engine.data() +
                                          "\ntype: " + std::string(type.name) + '\n' + found.text);
  // Of the checks, only one that failed is of interest.
  std::istringstream said(found.said);
  std::string check;
  for (std::string line; std::getline(said, line);) {
    if (!line.starts_with(told)) continue;
    check = line.substr(told.size()) + '\n';
    if (!check.ends_with("check();\n")) list += std::exchange(check, "");
  }
  return list + check;
}

int run(std::string_view structure, std::span<const Type> types,
        std::span<const std::uint8_t> bytes) {
  static Checked checked(structure);
  if (bytes.empty()) return 0;
  const Type& type = types[bytes[0] % types.size()];
  const Records records = records_in(bytes.subspan(1));
  if (const std::optional<double> seconds = fuzz::seconds_to_explain()) {
    std::cout << explain(structure, type, records, *seconds).value_or("") << std::flush;
    std::_Exit(0);
  }
  const auto report = [&](const Fault& fault) {
    if (fuzz::is_known(fault.signature)) throw Fault(fault);
    fuzz::print_finding(fault.signature, fault.text);
    std::cerr << explain(structure, type, records, 1).value_or("") << std::flush;
    std::abort();
  };
  try {
    play_twice_if_it_leaks(
        structure, type, records, [](const Session& done) { checked.add(done); }, report);
  } catch (const Fault&) {
    return -1;
  }
  fuzz::count_marks(type.name);
  return 0;
}

}  // namespace funseqset::calls
