#include "fuzz/common/examiner.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

#include "fuzz/common/explain.hpp"
#include "harness/generate/small_cases.hpp"
#include "harness/language/trace_reader.hpp"
#include "harness/shrink/trace_measures.hpp"

namespace funseqset::harness {
namespace {

namespace fs = std::filesystem;

constexpr const char* fresh_variable = "FUNSEQSET_FRESH_PROCESS";

Trace trace_in(const fs::path& path) {
  std::ostringstream text;
  if (!(text << std::ifstream(path, std::ios::binary).rdbuf()))
    throw InputError("it is empty, or cannot be read");
  Trace trace = read_trace(text.str());
  if (trace.empty()) throw InputError("the trace is empty");
  for (Op& op : trace) op.expected.reset();
  return trace;
}

}  // namespace

Examiner::Examiner(OwnClass subject)
    : subject_(std::move(subject)), care_{OwnClass::hang_seconds(), !has_leaked()} {}

std::string Examiner::objection(const Trace& trace, bool fresh) {
  const std::uint64_t key = fingerprint(trace);
  if (!objections_.contains(key)) {
    effort_left_ -= fresh ? 0 : effort_of_a_run_;
    if (!fresh && effort_left_ < 0) return "";
    const Outcome outcome = play_apart(subject_.fixture(), trace, care_,
                                       fresh ? OwnClass::seconds_for(trace) : no_limit);
    if (!outcome.failed()) {
      if (fresh) subject_.note(trace, outcome.step);
      return "";
    }
    objections_[key] = outcome.text;
    if (outcome.signature == "hang" || outcome.signature == "leak") effort_of_a_run_ = 12;
    if (outcome.signature != "leak") care_.seeks_leaks = false;  // it would only slow the shrinking
    // Once a hang is certain, shorter traces get only the time that the rest of this one took.
    if (outcome.signature == "hang" && fresh)
      care_.hang_seconds = std::clamp(outcome.seconds - care_.hang_seconds, 0.05, 0.5);
  }
  last_failed_ = trace;
  return objections_[key];
}

std::string Examiner::last_words() const {
  if (last_failed_.empty()) return "";
  const bool hangs = objections_.at(fingerprint(last_failed_)).ends_with(": hang\n");
  const Care care{hangs ? care_.hang_seconds : 60, care_.seeks_leaks, true};
  const std::string said = play_apart(subject_.fixture(), last_failed_, care).said;
  constexpr std::size_t most = 20'000;
  std::string words =
      effort_left_ < 0 ? "Shrinking was stopped, so a shorter trace may fail.\n" : "";
  if (said.empty()) return words;
  return words + "On that trace, standard error ends:\n" +
         said.substr(said.size() - std::min(said.size(), most));
}

std::string Examiner::explained(const Trace& trace) {
  const Outcome outcome = play_apart(subject_.fixture(), trace, care_);
  if (!outcome.failed()) return subject_.note(trace, trace.size()), "";
  // It is played as it is if it does not fail again.
  const std::string text =
      explain({subject_.fixture(), trace}, std::chrono::duration<double>(20 * OwnClass::patience()),
              {}, care_.seeks_leaks)
          .value_or(reproducer(outcome.text, trace));
  last_failed_ = outcome.signature == "hang" ? Trace() : read_trace(text);
  objections_[fingerprint(last_failed_)] = outcome.text;
  return text;
}

std::string Examiner::try_small_cases(std::size_t count) {
  SmallCases cases(subject_.fixture().rules);
  // Many share a process, but few at first, since most faults show there.
  for (std::size_t done = 0; done < count;) {
    Trace group;
    for (const std::size_t end = std::min({count, (2 * done) + 1, done + 200}); done < end;
         ++done) {
      const Trace one = cases.next();
      group.insert(group.end(), one.begin(), one.end());
    }
    if (std::string text = explained(group); !text.empty()) return text;
  }
  return "";
}

std::string Examiner::try_saved(const std::string& path) {
  std::set<fs::path> files{path};
  if (fs::is_directory(path)) files = {fs::directory_iterator(path), fs::directory_iterator()};
  if (files.empty()) throw InputError(path + ": the folder is empty");
  for (const fs::path& file : files) {
    try {
      if (const std::string text = explained(subject_.sendable(trace_in(file))); !text.empty())
        return as_comments("found in: " + file.string()) + text;
    } catch (const InputError& mistake) {
      throw InputError(file.string() + ": " + mistake.what());
    }
  }
  return "";
}

std::string Examiner::summary(const std::string& further) const {
  std::vector<std::string> notes = subject_.unreached(further);
  notes.insert(notes.end(), subject_.untested().begin(), subject_.untested().end());
  if (!care_.seeks_leaks)
    notes.emplace_back("leaks, since the program had leaked before this test");
  std::string text = subject_.reached();
  for (const std::string& note : notes) text += "left out: " + note + '\n';
  return text;
}

bool Examiner::needs_fresh_process() const {
  std::error_code unknown;  // only Linux tells
  const auto threads = std::distance(fs::directory_iterator("/proc/self/task", unknown), {});
  // NOLINTNEXTLINE(concurrency-mt-unsafe)
  return !std::getenv(fresh_variable) && (threads > 1 || (threads == 1 && !care_.seeks_leaks));
}

bool Examiner::passes_in_fresh_process(const std::string& argument) {
  // GoogleTest's variables could shard the test away, or overwrite this run's report.
  std::vector<std::string> settings{std::string(fresh_variable) + "=1"};
  for (char* const* each = environ; *each != nullptr; ++each) {
    const std::string_view setting = *each;
    if (!setting.starts_with("GTEST_") && !setting.starts_with("XML_OUTPUT_FILE=") &&
        !setting.starts_with("TEST_PREMATURE_EXIT_FILE="))
      settings.emplace_back(setting);
  }
  std::vector<char*> pointers;
  pointers.reserve(settings.size() + 1);
  for (std::string& setting : settings) pointers.push_back(setting.data());
  pointers.push_back(nullptr);
  const std::string program = fs::read_symlink("/proc/self/exe");
  static_cast<void>(std::fflush(nullptr));
  const pid_t child = fork();
  if (child == 0) {
    execle(program.c_str(), program.c_str(), argument.c_str(), nullptr, pointers.data());
    std::_Exit(127);
  }
  int status = -1;
  while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return status == 0;
}

}  // namespace funseqset::harness
