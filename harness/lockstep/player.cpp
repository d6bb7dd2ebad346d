#include "player.hpp"

#include <funseqset/errors.hpp>

#include "../language/versions.hpp"

namespace funseqset::harness {

InputError lacking(const EngineSpec& engine, Kind kind) {
  return InputError{"engine '" + engine.name + "' has no '" + std::string(signature(kind).word) +
                    "' operation"};
}

InputError not_an_edge(const Op& op) {
  return InputError{"'" + std::string(signature(op.kind).word) + "' needs an edge, and {" +
                    std::to_string(op.u) + ", " + std::to_string(op.v) + "} is not one"};
}

std::optional<Answer> Player::play(const Op& op) {
  if (!spec_.kinds.has(op.kind)) throw lacking(spec_, op.kind);
  if (op.kind == Kind::vertices) {
    saved_.clear();
    current_.reset();
    current_ = spec_.make(op.u);
  } else if (is_versioning(op.kind)) {
    apply_versioning(op, saved_, current_, [](const auto& engine) { return engine->clone(); });
  } else {
    try {
      return current_->apply(op);
    } catch (const UnknownEdge&) {
      throw not_an_edge(op);
    }
  }
  return std::nullopt;
}

}  // namespace funseqset::harness
