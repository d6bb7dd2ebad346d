// A `main` that makes your class a subject for `funseqset check`. It needs only headers:
//
//   FUNSEQSET_SERVE(MyForest)
//
// docs/test-your-own-forest.md lists the member functions that are used if they are there.
#pragma once

#include <cstdlib>
#include <iostream>
#include <map>
#include <memory>
#include <sstream>
#include <string>

#include "adapter/adapter.hpp"
#include "language/answer_text.hpp"
#include "language/protocol.hpp"
#include "language/versions.hpp"

namespace funseqset::harness {

/// Reads a line as `check` or `generate` writes it. Whatever follows the arguments is ignored.
inline std::optional<Op> read_plain(const std::string& line) {
  std::istringstream words(line.substr(0, line.find_first_of("#=")));
  std::string word;
  if (!(words >> word)) return std::nullopt;
  const std::optional<Kind> kind = find_kind(word);
  if (!kind) throw InputError("unknown operation");
  Op op{*kind};
  for (const Argument& each : signature(op.kind).arguments()) {
    if (each.optional && (words >> std::ws).eof()) return op;
    if (each.type == Argument::Type::name) {
      words >> op.name;
    } else {
      each.is_number() ? words >> op.*number_slots[each.slot]
                       : words >> op.*vertex_slots[each.slot];
    }
    if (!words) throw InputError("expected " + signature(op.kind).usage());
  }
  return op;
}

/// One class's side of `check`'s protocol.
class Server {
 public:
  /// Its own check has failed.
  struct Broken : std::runtime_error {
    using runtime_error::runtime_error;
  };

  explicit Server(const EngineSpec& spec) : spec_(spec) {}

  void play(const Op& op) {
    if (!spec_.kinds.has(op.kind) && !is_drill(op.kind))
      throw InputError("the class has no such operation");
    if (!now_ && !is_start(op.kind))
      throw InputError("a trace starts with 'vertices N' or 'graph N'");
    if (marker_ && gathers(*marker_, op.kind)) return batch_.push_back(op);
    is_start(op.kind) ? finish() : end_batch();
    if (is_start(op.kind)) {
      saved_.clear();
      now_.reset();
      now_ = spec_.make(count_ = op.u);
    } else if (is_drill(op.kind)) {
      if (spec_.kinds.has(op.kind)) marker_ = op.kind;
      return;
    } else if (is_versioning(op.kind)) {
      apply_versioning(op, saved_, now_, [](const auto& engine) { return engine->clone(); });
    } else if (const std::optional<Answer> answer = now_->apply(op)) {
      std::cout << to_text(*answer) << '\n';
    }
    check_after(1);
  }

  /// At the end of a forest.
  void finish() {
    end_batch();
    if (unchecked_ > 0) check_after(count_);
  }

 private:
  void end_batch() {
    if (!marker_) return;
    const Trace ops = std::exchange(batch_, {});
    for (const Answer& answer :
         play_batch(spec_, now_, count_, *std::exchange(marker_, std::nullopt), ops))
      std::cout << to_text(answer) << '\n';
    check_after(1 + ops.size());
  }

  void check_after(std::uint64_t steps) {
    unchecked_ += steps;
    if (!spec_.checks_invariants || unchecked_ < steps_between_checks(count_)) return;
    unchecked_ = 0;
    if (const std::string why = now_->own_objection(nullptr); !why.empty()) throw Broken(why);
  }

  const EngineSpec& spec_;
  std::unique_ptr<Engine> now_;
  std::map<std::string, std::unique_ptr<Engine>> saved_;
  Vertex count_ = 0;  // that it started with
  std::optional<Kind> marker_;
  Trace batch_;
  std::uint64_t unchecked_ = 0;
};

/// `members` is from `Abilities`.
inline int serve(const EngineSpec& spec, std::string_view members = {}) {
  if (std::getenv(announce_variable) != nullptr) {  // NOLINT(concurrency-mt-unsafe)
    std::cout << announcement << spec.kinds.text(" ")
              << (spec.ignores_rejected ? " --rejected" : "") << (spec.rooted ? " --rooted" : "")
              << (spec.simple ? " --simple" : "") << (spec.rollback ? " --rollback" : "")
              << (spec.reports ? " --reports" : "")
              << (spec.compares_itself ? " ?funseqset_check:" : "") << members;
    if (spec.most_vertices > 0) std::cout << " --max-vertices " << spec.most_vertices;
    std::cout << std::endl;  // NOLINT(*-avoid-endl): the class may crash before anything else
  }
  Server server(spec);
  std::size_t number = 1;
  try {
    for (std::string line; std::getline(std::cin, line); ++number) {
      if (const std::optional<Op> op = read_plain(line)) server.play(*op);
    }
    server.finish();
  } catch (const InputError& error) {
    std::cerr << "<stdin>:" << number << ": " << error.what() << '\n';
    return 2;
  } catch (const Server::Broken& broken) {
    std::cout << broken_mark << ' ' << broken.what() << std::endl;  // NOLINT(*-avoid-endl)
    return 1;
  }
  return 0;
}

}  // namespace funseqset::harness

// NOLINTBEGIN(*-macro-usage, *-macro-parentheses)
#define FUNSEQSET_SERVE(...)                                                                     \
  int main() {                                                                                   \
    std::ios::sync_with_stdio(false);                                                            \
    std::cin.tie(nullptr);                                                                       \
    return ::funseqset::harness::serve(::funseqset::harness::adapt<__VA_ARGS__>(#__VA_ARGS__),   \
                                       ::funseqset::harness::Abilities<__VA_ARGS__>::members()); \
  }
// NOLINTEND(*-macro-usage, *-macro-parentheses)
