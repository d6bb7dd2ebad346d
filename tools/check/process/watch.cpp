#include "tools/check/process/watch.hpp"

#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <span>
#include <sstream>

namespace funseqset::harness {
namespace {

namespace fs = std::filesystem;

/// The fields of a process's or thread's `stat`, from its state on. Its name before them may hold
/// anything. A process that has just ended has none.
std::vector<std::string> status_of(const fs::path& folder) {
  std::string line;
  std::getline(std::ifstream(folder / "stat"), line, '\0');
  std::istringstream fields(line.substr(line.rfind(')') + 1));
  return {std::istream_iterator<std::string>(fields), {}};
}

void for_each_in(const fs::path& folder, std::invocable<const fs::path&> auto visit) {
  std::error_code gone;
  for (fs::directory_iterator each(folder, gone); each != fs::directory_iterator();
       each.increment(gone))
    visit(each->path());
}

/// With each page divided among the processes that share it. The system is slow to say.
double proportional_megabytes(std::span<const fs::path> processes) {
  double kilobytes = 0;
  for (const fs::path& folder : processes) {
    std::ifstream file(folder / "smaps_rollup");
    for (std::string word; file >> word;) {
      if (double amount = 0; word == "Pss:" && file >> amount) kilobytes += amount;
    }
  }
  return kilobytes / 1024;
}

}  // namespace

Seconds Watch::look() {
  const Seconds passed = Clock::now() - last_;
  if (passed < std::clamp<Seconds>((last_ - start_) / 8, Seconds(0.01), Seconds(0.03))) return {};
  last_ = Clock::now();
  bool runnable = false;
  double ticks = 0;
  std::vector<fs::path> processes;
  double resident = 0;  // in MB
  double largest = 0;
  for_each_in("/proc", [&](const fs::path& folder) {
    const std::string name = folder.filename().string();
    pid_t pid = 0;
    std::from_chars(name.data(), name.data() + name.size(), pid);
    if (pid == 0 || getpgid(pid) != group_) return;
    const std::vector<std::string> fields = status_of(folder);
    if (fields.size() < 22) return;
    for (std::size_t i = 11; i <= 14; ++i) ticks += std::stod(fields[i]);  // with its children's
    const double held = std::stod(fields[21]) * double(sysconf(_SC_PAGESIZE)) / (1U << 20U);
    processes.push_back(folder);
    resident += held;
    largest = std::max(largest, held);
    runnable = runnable || fields[0] == "R";
    if (runnable || fields[17] == "1") return;
    for_each_in(folder / "task", [&](const fs::path& thread) {
      const std::vector<std::string> own =
          runnable ? std::vector<std::string>() : status_of(thread);
      runnable = runnable || (!own.empty() && own[0] == "R");
    });
  });
  // A process that ends meanwhile hands its share to those that are read later, so it looks twice.
  for (int look = 0; look < 2 && resident > std::max(megabytes, largest + 8); ++look)
    resident = std::min(resident, proportional_megabytes(processes));
  megabytes = std::max({megabytes, resident, largest});
  const Seconds before = processor;
  processor = std::max(processor, Seconds(ticks / double(sysconf(_SC_CLK_TCK))));
  return runnable ? processor - before : passed;
}

}  // namespace funseqset::harness
