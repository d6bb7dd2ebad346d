// A running program, and all that it starts.
#pragma once

#include <atomic>
#include <csignal>

#include "tools/check/process/descriptors.hpp"
#include "tools/check/process/process.hpp"

namespace funseqset::harness {

class Child {
 public:
  /// Without a file, its input is the pipe. The caller holds `starting`.
  Child(std::vector<std::string> command, const InputFile* file, const std::string& folder,
        const ProcessLimits& limits);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { reap(); }

  /// It stays a zombie, so that its group's number cannot be reused before `reap`.
  [[nodiscard]] bool has_ended() const;
  [[nodiscard]] pid_t group() const { return pid_; }
  LaunchReport reap();

  Pipe input;
  Pipe output;
  Pipe errors;
  Pipe reports;  // of a launcher

 private:
  [[noreturn]] void become(const std::vector<char*>& arguments, const Pipe& failure,
                           const sigset_t& mask, const InputFile* file, const std::string& folder,
                           const ProcessLimits& limits) const;

  pid_t pid_ = 0;
  std::atomic<pid_t>* slot_ = nullptr;  // among the groups that an interrupt ends
};

}  // namespace funseqset::harness
