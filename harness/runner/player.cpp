#include "player.hpp"

#include <funseqset/errors.hpp>

#include "../language/versions.hpp"

namespace funseqset::harness {

InputError lacking(const EngineSpec& engine, Kind kind) {
  return InputError{"engine '" + engine.name + "' has no '" + std::string(signature(kind).word) +
                    "' operation"};
}

bool has(const EngineSpec& engine, Kind kind) {
  if (is_drill(kind)) return true;
  return is_start(kind) ? engine.kinds.plays(signature(kind).domain) : engine.kinds.has(kind);
}

Play playing(EngineSpec engine) {
  return [player = std::make_shared<Player>(std::move(engine))](const Op& op) {
    return player->play(op);
  };
}

Trace answered(Trace trace) {
  const KindSet kinds = kinds_in(trace);
  Player oracle(oracle_engine(kinds.has(Role::tours) || kinds.has(Role::roots)));
  for (Op& op : trace) op.expected = oracle.play(op);
  return trace;
}

std::size_t Player::play_batch(Vertex count, Kind marker, std::span<const Op> ops) {
  const std::vector<Answer> answers = harness::play_batch(spec_, current_, count, marker, ops);
  ready_.assign(answers.begin(), answers.end());
  return answers.size();
}

std::optional<Answer> Player::play(const Op& op) {
  if (!ready_.empty()) {
    Answer answer = std::move(ready_.front());
    ready_.pop_front();
    return answer;
  }
  if (!has(spec_, op.kind)) throw lacking(spec_, op.kind);
  if (is_start(op.kind)) {
    saved_.clear();
    current_.reset();
    current_ = spec_.make(op.u);
  } else if (is_versioning(op.kind)) {
    apply_versioning(op, saved_, current_, [](const auto& engine) { return engine->clone(); });
  } else if (!is_drill(op.kind)) {
    try {
      return current_->apply(op);
    } catch (const UnknownEdge&) {
      throw unmet(op);
    } catch (const NotConnected&) {
      throw unmet(op);
    } catch (const std::overflow_error& error) {
      throw InputError(error.what());
    }
  }
  return std::nullopt;
}

}  // namespace funseqset::harness
