#include "tools/check/process/process.hpp"

#include <poll.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstring>
#include <thread>

#include "tools/check/process/child.hpp"
#include "tools/check/process/interruption.hpp"
#include "tools/check/process/scratch.hpp"
#include "tools/check/process/watch.hpp"

namespace funseqset::harness {
namespace {

constexpr std::size_t error_tail_bytes = 2000;
#ifdef __APPLE__
constexpr double peak_units_in_a_megabyte = 1024 * 1024;
#else
constexpr double peak_units_in_a_megabyte = 1024;
#endif

/// Feeds a child and collects what it prints, never blocking on one pipe while another fills.
class Exchange {
 public:
  Exchange(Child& child, std::string_view input, const ProcessLimits& limits, ProcessResult& result)
      : child_(child), input_(input), limits_(limits), result_(result) {}

  /// Waits briefly for a pipe to be ready, and says whether the child made progress.
  bool turn() {
    if (input_.empty()) child_.input.shut(1);
    std::array<pollfd, 3> ready{{{child_.input[1], POLLOUT, 0},
                                 {child_.output[0], POLLIN, 0},
                                 {child_.errors[0], POLLIN, 0}}};
    if (std::ranges::all_of(ready, [](const pollfd& each) { return each.fd < 0; })) {
      std::this_thread::sleep_for(std::chrono::microseconds(100));  // it is about to end
    } else {
      poll(ready.data(), ready.size(), 5);
    }
    const bool fed = feed();
    const std::size_t before = parts_;
    collect();
    return fed || (parts_ != before && before < limits_.most_parts);
  }

  /// Says whether there was anything.
  bool collect() {
    const bool complained = child_.errors.read_into(result_.error_tail);
    std::string& tail = result_.error_tail;
    tail.erase(0, tail.size() - std::min(tail.size(), error_tail_bytes));
    const std::size_t old = result_.output.size();
    const bool printed = child_.output.read_into(result_.output);
    for (const char c : std::string_view(result_.output).substr(old)) {
      const bool line_end = c == '\n' || c == '\r';
      const bool blank = static_cast<unsigned char>(c) <= ' ';
      if ((limits_.by_words ? blank : line_end) && std::exchange(in_part_, false)) ++parts_;
      if (line_end) in_line_ = false;
      floods_ = floods_ || (line_end && result_.output.size() > limits_.output_bytes);
      if (blank) continue;
      in_part_ = true;
      if (!std::exchange(in_line_, true)) ++lines_;
    }
    // A line that is too long may never end, which only waiting can tell.
    if (result_.output.size() > limits_.output_bytes)
      result_.output.resize(limits_.output_bytes + 1);
    return printed || complained;
  }

  [[nodiscard]] bool floods() const { return floods_ || lines_ > limits_.output_lines; }

 private:
  bool feed() {
    if (input_.empty()) return false;
    const ssize_t count = write(child_.input[1], input_.data(), input_.size());
    if (count < 0 && errno == EPIPE) input_ = {};
    if (count > 0) input_.remove_prefix(static_cast<std::size_t>(count));
    return count > 0;
  }

  Child& child_;
  std::string_view input_;
  const ProcessLimits& limits_;
  ProcessResult& result_;
  std::size_t parts_ = 0;  // that it has ended
  std::size_t lines_ = 0;  // that it has begun
  bool in_part_ = false;
  bool floods_ = false;
  bool in_line_ = false;
};

void read_status(int status, ProcessResult& result) {
  if (result.end != ProcessResult::End::exited) return;
  if (WIFSIGNALED(status)) result.end = ProcessResult::End::signalled;
  result.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
}

/// Ends the child, and notes the time and memory that it used.
LaunchReport reap(Child& child, const Watch& watch, const ProcessLimits& limits,
                  ProcessResult& result) {
  using End = ProcessResult::End;
  LaunchReport report = child.reap();
  if (std::string bytes; child.reports.read_into(bytes) && bytes.size() == sizeof report) {
    std::memcpy(&report, bytes.data(), sizeof report);
    result.megabytes = double(report.usage.ru_maxrss) / peak_units_in_a_megabyte;
  }
  for (const timeval& time : {report.usage.ru_utime, report.usage.ru_stime})
    result.processor += std::chrono::seconds(time.tv_sec) + std::chrono::microseconds(time.tv_usec);
  result.megabytes =
      std::max(result.megabytes,
               result.end == End::exited && !limits.launcher.empty() ? 0 : watch.megabytes);
  result.processor = std::max(result.processor, watch.processor);
  return report;
}

}  // namespace

ProcessResult run_process(const std::vector<std::string>& command, std::string_view input,
                          const ProcessLimits& limits) {
  using End = ProcessResult::End;
  throw_if_interrupted();
  ProcessResult result;
  std::optional<InputFile> file;
  std::optional<Scratch> scratch;
  if (!limits.files.empty()) {
    scratch.emplace().mirror_without(limits.files);
    scratch->write(limits.files[0], input);
  }
  if (limits.as_a_judge) file.emplace(std::exchange(input, {}));
  std::unique_lock lock(starting);
  const Clock::time_point start = Clock::now();
  Child child(command, file ? &*file : nullptr, scratch ? scratch->path() : "", limits);
  lock.unlock();
  Exchange exchange(child, input, limits, result);
  Watch watch(child.group());
  Seconds idle{};
  for (auto progress = start; result.end == End::exited && !child.has_ended();) {
    throw_if_interrupted();
    const bool moved = exchange.turn() || (file && file->advanced());
    const Clock::time_point now = Clock::now();
    if (moved) progress = now;
    const Seconds own = watch.look();
    idle = moved ? Seconds(0) : idle + own;
    if (std::min<Seconds>(idle, now - progress) > limits.patience) result.end = End::stalled;
    if (watch.megabytes > limits.megabytes) result.end = End::bloated;
    if (progress > limits.deadline || now > limits.cutoff) result.end = End::abandoned;
    if (exchange.floods()) result.end = End::flooded;
  }
  result.elapsed = Clock::now() - start;
  const LaunchReport report = reap(child, watch, limits, result);
  // Bounded, because something that left the group may still be writing.
  for (int reads = 0; reads < 64 && exchange.collect();) ++reads;
  if (result.end == End::exited && report.status == 0 && result.output.size() > limits.output_bytes)
    result.end = End::flooded;
  result.read_nothing = file && !scratch && !file->was_read();
  if (std::string written = scratch ? scratch->read(limits.files[1]) : ""; !written.empty())
    result.output = std::move(written);
  read_status(report.status, result);
  return result;
}

}  // namespace funseqset::harness
