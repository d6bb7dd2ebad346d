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

/// `members` is from `Abilities`.
inline int serve(const EngineSpec& spec, std::string_view members = {}) {
  if (std::getenv(announce_variable) != nullptr) {  // NOLINT(concurrency-mt-unsafe)
    std::cout << announcement << spec.kinds.text(" ")
              << (spec.ignores_rejected ? " --rejected" : "") << (spec.rooted ? " --rooted" : "")
              << (spec.simple ? " --simple" : "") << (spec.rollback ? " --rollback" : "") << members
              << '\n';
  }
  std::unique_ptr<Engine> now;
  std::map<std::string, std::unique_ptr<Engine>> saved;
  std::size_t number = 1;
  try {
    for (std::string line; std::getline(std::cin, line); ++number) {
      const std::optional<Op> op = read_plain(line);
      if (!op) continue;
      if (!spec.kinds.has(op->kind)) throw InputError("the class has no such operation");
      if (is_start(op->kind)) {
        saved.clear();
        now.reset();
        now = spec.make(op->u);
      } else if (!now) {
        throw InputError("a trace starts with 'vertices N' or 'graph N'");
      } else if (is_versioning(op->kind)) {
        apply_versioning(*op, saved, now, [](const auto& engine) { return engine->clone(); });
      } else if (const std::optional<Answer> answer = now->apply(*op)) {
        std::cout << to_text(*answer) << '\n';
      }
    }
  } catch (const InputError& error) {
    std::cerr << "<stdin>:" << number << ": " << error.what() << '\n';
    return 2;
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
