// Whether `--shape` suits the operations.
#pragma once

#include <string>

#include "harness/generate/generator.hpp"

namespace funseqset::cli {

inline void require_shape(const harness::Recipe& recipe) {
  if (std::size_t(recipe.shape) >= harness::shape_names.size() &&
      recipe.rules.start() == harness::Kind::vertices)
    throw harness::InputError("--shape " + std::string(name_of(recipe.shape)) +
                              " has cycles, and needs add-edge");
}

}  // namespace funseqset::cli
