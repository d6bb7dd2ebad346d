#pragma once

#include <cstdlib>
#include <string>
#include <string_view>

namespace planted {

// Whether the environment variable FAULT, read once, names this fault.
inline bool fault(std::string_view name) {
  static const std::string chosen = [] {
    const char* text = std::getenv("FAULT");  // NOLINT(concurrency-mt-unsafe)
    return std::string(text ? text : "");
  }();
  return name == chosen;
}

}  // namespace planted
