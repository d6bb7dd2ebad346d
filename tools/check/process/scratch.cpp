#include "tools/check/process/scratch.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <sstream>

namespace funseqset::harness {

Scratch::Scratch() {
  std::string name = (std::filesystem::temp_directory_path() / "funseqset-run-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), "cannot make " + name);
  folder_ = top_ = name;
}

// It removes a link, and never what that leads to.
Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(top_, ignored);
}

void Scratch::mirror_without(std::span<const std::string> names) {
  namespace fs = std::filesystem;
  const fs::path here = fs::current_path();
  fs::create_directory(folder_ = top_ / (here.has_filename() ? here.filename() : "top"));
  std::error_code ignored;  // a folder may be closed to us, and a name may be taken
  for (const auto& [from, to] : {std::pair(here, folder_), std::pair(here.parent_path(), top_)}) {
    for (fs::directory_iterator each(from, ignored); each != fs::directory_iterator();
         each.increment(ignored)) {
      const std::string name = each->path().filename().string();
      if (std::ranges::count(names, name) == 0)
        fs::create_symlink(each->path(), to / name, ignored);
    }
  }
}

std::string Scratch::write(const std::string& name, std::string_view text) const {
  if (!(std::ofstream(path(name), std::ios::binary) << text << std::flush))
    throw std::system_error(errno, std::generic_category(), "cannot write " + path(name));
  return path(name);
}

std::string Scratch::read(const std::string& name) const {
  std::ostringstream text;
  if (std::filesystem::is_regular_file(path(name)))
    text << std::ifstream(path(name), std::ios::binary).rdbuf();
  return std::move(text).str();
}

}  // namespace funseqset::harness
