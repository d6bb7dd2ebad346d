#include "tools/check/search/verdict.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <iomanip>
#include <sstream>

#include "harness/language/trace_writer.hpp"

namespace funseqset::harness {
namespace {

void blame(Verdict& verdict, Fault fault, const std::string& detail) {
  verdict.fault = fault;
  verdict.detail = detail + '\n';
}

std::string counted(std::size_t lines, std::size_t queries) {
  return std::to_string(lines) + (lines == 1 ? " line for " : " lines for ") +
         std::to_string(queries) + (queries == 1 ? " query" : " queries");
}

/// Of a process that was stopped by us or ended well, and should have printed `due` lines.
void judge_amount(const ProcessResult& result, bool words, std::size_t due, Seconds patience,
                  Verdict& verdict) {
  const std::size_t lines = verdict.lines;
  verdict.due = due;
  using End = ProcessResult::End;
  // What is on a line that it has not ended is no answer yet.
  const std::size_t ended = count_parts(
      std::string_view(result.output).substr(0, result.output.find_last_of("\r\n") + 1), words);
  if (result.end == End::stalled && ended <= due) {
    std::ostringstream detail;
    detail << "no progress and no exit for " << std::fixed << std::setprecision(1)
           << patience.count() << " s, after " << counted(ended, due)
           << (ended < lines ? ", and one that it has not ended" : "");
    blame(verdict, Fault::hang, detail.str());
  } else if (result.end == End::flooded || lines > due) {
    const std::size_t shown = std::min(lines, due + 1);
    std::string detail =
        lines > due ? "at least " + counted(shown, due) : "more bytes than the answers could need";
    std::string_view rest = result.output;
    for (std::size_t i = 0; i < std::min<std::size_t>(shown, 5); ++i) {
      detail += "\n  printed: " + printable_line(take_part(rest, words), 200);
    }
    blame(verdict, Fault::surplus_output, detail);
  } else if (lines < due) {
    blame(verdict, Fault::missing_output, counted(lines, due) + ", then exit status 0");
  }
}

}  // namespace

ProcessResult run_program(const std::vector<std::string>& command, std::string_view input,
                          const ProcessLimits& limits) {
  try {
    return run_process(command, input, limits);
  } catch (const StartError& error) {
    const std::string& name = command[0];
    std::string advice;
    if (std::error_code unknown; std::filesystem::is_regular_file(name, unknown)) {
      const std::string ending = std::filesystem::path(name).extension().string();
      advice = ending == ".py" ? "; put python3 before it"
                               : "; if it is source code, compile it and give the program";
      if (access(name.c_str(), X_OK) == 0 && name.find('/') == std::string::npos)
        advice = "; put ./ before it";
    }
    throw InputError("cannot start '" + printable(name) + "': " + error.code().message() + advice);
  }
}

std::string_view take_part(std::string_view& text, bool word) {
  const auto ends = [](bool blanks_too) {
    return
        [=](char c) { return c == '\n' || c == '\r' || (blanks_too && (c == ' ' || c == '\t')); };
  };
  const auto first = std::ranges::find_if_not(text, ends(true));
  const std::string_view part(first, std::find_if(first, text.end(), ends(word)));
  text = {part.end(), text.end()};
  return part;
}

std::size_t count_parts(std::string_view text, bool words) {
  std::size_t count = 0;
  while (!take_part(text, words).empty()) ++count;
  return count;
}

bool blame_for_crash(const ProcessResult& result, Verdict& verdict) {
  if (result.end == ProcessResult::End::bloated) {
    blame(verdict, Fault::out_of_memory,
          "stopped at " + std::to_string(std::int64_t(result.megabytes)) + " MB");
  } else if (result.end == ProcessResult::End::signalled) {
    verdict.signal = result.code;
    const std::string name = strsignal(result.code);  // NOLINT(concurrency-mt-unsafe)
    blame(verdict, Fault::crash,
          "killed by signal " + std::to_string(result.code) + " (" + name + ")");
  } else if (result.code != 0) {
    verdict.exit_status = result.code;
    blame(verdict, Fault::crash, "exit status " + std::to_string(result.code));
  }
  return verdict.failed();
}

Verdict verdict_on(const ProcessResult& result, const RunOptions& options,
                   std::optional<std::size_t> due, bool words) {
  Verdict verdict;
  verdict.compared = due.has_value();
  verdict.output_head = result.output.substr(0, 2000);
  verdict.lines = count_parts(result.output, words);
  verdict.elapsed = result.elapsed;
  verdict.processor = result.processor;
  verdict.megabytes = result.megabytes;
  verdict.slow = options.processor && result.processor > *options.processor;
  verdict.error_tail = result.error_tail;
  verdict.read_nothing = result.read_nothing;
  // A shell reports the signal that stopped its command as a status.
  const bool stopped = verdict.slow && (result.code == SIGKILL || result.code == 128 + SIGKILL);
  verdict.abandoned = result.end == ProcessResult::End::abandoned || stopped;
  if (!verdict.abandoned && !blame_for_crash(result, verdict))
    judge_amount(result, words, due.value_or(verdict.lines), options.patience, verdict);
  if (!verdict.abandoned && options.judge) verdict.answers = due.value_or(0);
  return verdict;
}

}  // namespace funseqset::harness
