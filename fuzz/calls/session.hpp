// Plays one input's calls. It makes each on the library and on a plain model, and compares what
// they give or throw. It also makes the library's fail part way, and holds it to the manual's cost.
#pragma once

#include <concepts>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>

#include "fuzz/calls/records.hpp"
#include "fuzz/calls/seen.hpp"
#include "harness/adapter/cost.hpp"
#include "oracle/checkers/finding.hpp"

namespace funseqset::calls {

using harness::Cost;
using harness::Prices;

/// A function of the caller's, which is not copied.
class Act {
 public:
  template <std::invocable<Seen&> F>
  explicit(false) Act(const F& act)
      : act_(&act), call_([](const void* f, Seen& seen) { (*static_cast<const F*>(f))(seen); }) {}
  void operator()(Seen& seen) const { call_(act_, seen); }

 private:
  const void* act_;
  void (*call_)(const void*, Seen&);
};

/// An argument, as a finding shows it.
class Shown {
 public:
  explicit(false) Shown(std::string_view words) : words_(words) {}
  explicit(false) Shown(const char* words) : words_(words) {}
  explicit(false) Shown(std::nullopt_t /*none*/) : words_("std::nullopt") {}
  template <detail::Number T>
  explicit(false) Shown(T number) : number_(double(number)) {}
  explicit(false) Shown(const model::Edges& edges) : edges_(&edges) {}
  [[nodiscard]] std::string text() const;

 private:
  std::string_view words_;
  double number_ = 0;
  const model::Edges* edges_ = nullptr;
};

struct Call {
  std::string_view name;
  std::initializer_list<Shown> arguments{};
};

/// The manual's cost of a call: so much, and so much more for each number in its answer.
struct Bound {
  explicit(false) Bound(const Cost& whole, const Cost& more = {}) : fixed(whole), each(more) {}
  Cost fixed;
  Cost each;
};

/// On which values of the pool a call is made. There is none where a number is negative.
struct Frame {
  int from = -1;
  int to = -1;
  bool moved = false;
  std::size_t size = 0;  // the n of its cost
};

enum class Verdict : std::uint8_t { answered, refused, failed };

struct Fault : std::exception {
  Fault(std::string name, std::string more) : signature(std::move(name)), text(std::move(more)) {}
  std::string signature;
  std::string text;
};

class Session;

/// One choice of template arguments.
struct Type {
  std::string_view name;
  Prices prices;
  void (*play)(Session&);
};

class Session {
 public:
  /// It is called while the values are alive, since destroying a broken one can wreck the heap. It
  /// must end the process, or throw the fault.
  using Report = std::function<void(const Fault&)>;

  /// If there is a `story`, it is told each call before that is made.
  Session(std::string_view structure, const Type& type, std::span<const Record> records,
          const Report& report, void (*story)(const std::string&) = nullptr);

  void play();

  /// Goes on to the next record, unless they or the time for one input are used up.
  bool next();
  [[nodiscard]] bool ended() const { return ended_; }
  [[nodiscard]] const Record& record() const { return records_[played_ - 1]; }
  [[nodiscard]] unsigned code() const { return record().code % codes; }

  Verdict call(const Call& call, const Frame& frame, const Bound& bound, Act ours, Act right);

  /// For a step that is no call, or that cannot fail, such as a full check.
  void note(std::string_view name, const Frame& frame = {});
  void require(bool holds, std::string_view rule) const;
  void require(const oracle::Findings& findings) const;
  /// The bytes that a version kept, which has had at most so many vertices and edges.
  void weigh(std::ptrdiff_t bytes, std::size_t items);
  /// What a step cost that has no answer.
  void charge(const harness::Meter& meter, const Cost& cost, const Frame& frame);

  [[nodiscard]] std::size_t answers() const { return answers_; }
  [[nodiscard]] std::size_t largest() const { return largest_; }

 private:
  void tell(const Call& call, const Frame& frame, const std::string& remark);
  void hold_to_bound(const harness::Charge& spent) const;
  [[noreturn]] void fail(const std::string& what, const std::string& expected,
                         const std::string& actual) const;

  std::string_view structure_;
  const Type& type_;
  std::span<const Record> records_;
  const Report& report_;
  void (*story_)(const std::string&);
  std::size_t played_ = 0;
  std::size_t effort_ = 0;  // the sizes of all steps so far
  std::size_t answers_ = 0;
  std::size_t largest_ = 0;
  bool ended_ = false;
  std::string_view name_;  // of the latest call
  Seen ours_;
  Seen right_;
};

/// The body of a target. Gives what `LLVMFuzzerTestOneInput` is to return.
int run(std::string_view structure, std::span<const Type> types,
        std::span<const std::uint8_t> bytes);

/// The fewest and simplest calls that still fail, after comments that say how; nothing if these
/// pass. It ends soon after that time.
std::optional<std::string> explain(std::string_view structure, const Type& type, Records records,
                                   double seconds);

}  // namespace funseqset::calls
