// Stands in for a fuzzing engine: runs a target once on each file, and on each file of a folder.
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <span>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main(int argc, char** argv) try {
  namespace fs = std::filesystem;
  std::vector<fs::path> files;
  for (const fs::path path : std::span(argv + 1, argv + argc)) {
    if (fs::is_directory(path)) {
      files.insert(files.end(), fs::directory_iterator(path), fs::directory_iterator());
    } else {
      files.push_back(path);
    }
  }
  if (files.empty()) throw std::runtime_error("no inputs; pass files or folders");
  for (const fs::path& path : files) {
    std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + path.string());
    const std::vector<std::uint8_t> bytes(std::istreambuf_iterator<char>(file), {});
    std::cerr << path.filename().string() << '\n';  // so that a crash names its input
    if (LLVMFuzzerTestOneInput(bytes.data(), bytes.size()) != 0)
      throw std::runtime_error("the target passed over " + path.string());
  }
  std::cout << "replayed " << files.size() << " inputs\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
