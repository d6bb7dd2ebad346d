#include "tools/check/command/own_path.hpp"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <sstream>

namespace funseqset::cli {
namespace {

namespace fs = std::filesystem;

}  // namespace

std::string own_path(const std::string& own_name) {
  std::error_code problem;
  fs::path program = own_name;
  const char* const variable = std::getenv("PATH");  // NOLINT(concurrency-mt-unsafe)
  std::istringstream folders(variable && !program.has_parent_path() ? variable : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    program = fs::path(folder) / own_name;
    if (access(program.c_str(), X_OK) == 0) break;
  }
  return fs::canonical(program, problem).string();
}

std::string beside_program(const std::string& own_name, const std::string& relative) {
  std::error_code problem;
  const fs::path found =
      fs::canonical(fs::path(own_path(own_name)).parent_path() / relative, problem);
  return problem ? "" : found.string();
}

}  // namespace funseqset::cli
