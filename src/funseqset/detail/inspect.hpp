#pragma once

#include <concepts>

namespace funseqset::detail {

/// The one door through which checkers and drawings read a container's nodes. It is read-only,
/// and what lies behind it is not part of the stable interface.
struct Inspect {
  template <std::copyable Container>
  static const auto& nodes(const Container& container) {
    return container.nodes_;
  }
};

}  // namespace funseqset::detail
