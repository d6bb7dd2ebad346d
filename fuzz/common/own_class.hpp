// A user's class under either macro: what it may be sent, and what it has been.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "../../harness/adapter/adapter.hpp"
#include "apart.hpp"

namespace funseqset::harness {

class OwnClass {
 public:
  /// `members` is from `Abilities`.
  OwnClass(const EngineSpec& engine, const std::string& members);

  template <std::destructible F>
  static OwnClass of(const std::string& name) {
    return {adapt<F>(name), Abilities<F>::members()};
  }

  [[nodiscard]] const Fixture& fixture() const { return fixture_; }
  /// The lines of a saved trace that it may be sent. Throws `InputError` if they test nothing, or
  /// if the forest is too large.
  [[nodiscard]] Trace sendable(const Trace& trace) const;

  /// $FUNSEQSET_PATIENCE, by which the two times below are multiplied.
  static double patience();
  static double hang_seconds() { return 5 * patience(); }
  /// The processor time after which a history is cut short, so that a slow class ends too.
  static double seconds_for(const Trace& history);

  /// Counts the first steps of a trace as played.
  void note(const Trace& trace, std::size_t steps);
  [[nodiscard]] bool has_played() const { return histories_ > 0; }
  /// Whole lines, on what was played.
  [[nodiscard]] std::string reached() const;
  /// What no search of it speaks for.
  [[nodiscard]] const std::vector<std::string>& untested() const { return untested_; }
  /// What this one has not come to. `further` says how to get larger forests.
  [[nodiscard]] std::vector<std::string> unreached(const std::string& further) const;

 private:
  Fixture fixture_;
  std::vector<std::string> untested_;
  std::array<std::uint64_t, signatures.size()> sent_{};
  std::uint64_t histories_ = 0;
  std::uint64_t cut_short_ = 0;
  std::size_t longest_ = 0;
  std::size_t longest_run_ = 0;
  Vertex most_vertices_ = 0;
};

}  // namespace funseqset::harness
