// Engines by name, and by what they must be able to do.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "harness/engines/engines.hpp"
#include "harness/language/trace_writer.hpp"

namespace funseqset::cli {

inline std::vector<std::string> engine_names() {
  std::vector<std::string> names;
  for (const harness::EngineSpec& engine : harness::named_engines()) names.push_back(engine.name);
  return names;
}

inline harness::EngineSpec engine_named(const std::string& name) {
  const std::vector<harness::EngineSpec> engines = harness::named_engines();
  const auto found = std::ranges::find(engines, name, &harness::EngineSpec::name);
  if (found == engines.end()) {
    throw harness::InputError("there is no engine " + harness::quote(name) +
                              "; `funseqset verify --help` lists them");
  }
  return *found;
}

/// For an engine that lacks `kind`, in a trace that has used `kinds` so far.
inline std::string advice(harness::Kind start, harness::KindSet kinds, harness::Kind kind) {
  kinds.add(kind);
  return "; ask for --engine " + harness::engine_for(start, kinds).name;
}

}  // namespace funseqset::cli
