// A new folder for one run, which goes with this object.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace funseqset::harness {

class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  /// Links to all that is in the current folder and its parent, but for these names in the first,
  /// so that a command means the same when it is run here.
  void mirror_without(std::span<const std::string> names);

  [[nodiscard]] std::string path(const std::string& name = "") const {
    return (folder_ / name).string();
  }
  /// Returns its path.
  std::string write(const std::string& name,
                    std::string_view text) const;  // NOLINT(*-use-nodiscard)
  /// Empty if there is no such file.
  [[nodiscard]] std::string read(const std::string& name) const;

 private:
  std::filesystem::path top_;
  std::filesystem::path folder_;
};

}  // namespace funseqset::harness
