#pragma once

#include <concepts>
#include <map>
#include <string>

#include "signature.hpp"

namespace funseqset::harness {

/// The meaning of `save`, `load` and `drop`, for any kind of state. The name must be known.
template <std::movable State>
void apply_versioning(const Op& op, std::map<std::string, State>& saved, State& current,
                      std::invocable<const State&> auto copy) {
  if (op.kind == Kind::save) {
    saved.insert_or_assign(op.name, copy(current));
  } else if (op.kind == Kind::load) {
    current = copy(saved.at(op.name));
  } else {
    saved.erase(op.name);
  }
}

template <std::copyable State>
void apply_versioning(const Op& op, std::map<std::string, State>& saved, State& current) {
  apply_versioning(op, saved, current, [](const State& state) { return state; });
}

}  // namespace funseqset::harness
