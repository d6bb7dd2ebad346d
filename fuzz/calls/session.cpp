#include "fuzz/calls/session.hpp"

#include <cstdlib>
#include <funseqset/errors.hpp>
#include <new>
#include <utility>

#include "fuzz/common/feedback.hpp"
#include "harness/runner/fuse.hpp"
#include "harness/runner/whereabouts.hpp"

namespace funseqset::calls {
namespace {

constexpr std::size_t most_effort = 30'000;
constexpr std::string_view injected = "what it was made to";

/// Of one of the library's own exceptions, which must be of the documented family.
template <std::derived_from<std::exception> Family>
std::string named(const std::exception& error, const std::string& name) {
  const bool sound = dynamic_cast<const Family*>(&error) &&
                     std::string_view(error.what()).starts_with("funseqset: ");
  return sound ? name : name + ", with a wrong base or message";
}

std::string name_of_error() {
  try {
    throw;
  } catch (const model::Refusal& refusal) {
    return refusal.error;
  } catch (const UnknownVertex& error) {
    return named<std::out_of_range>(error, "UnknownVertex");
  } catch (const UnknownEdge& error) {
    return named<std::out_of_range>(error, "UnknownEdge");
  } catch (const WeightOutOfRange& error) {
    return named<std::out_of_range>(error, "WeightOutOfRange");
  } catch (const NotConnected& error) {
    return named<std::invalid_argument>(error, "NotConnected");
  } catch (const DuplicateVertex& error) {
    return named<std::invalid_argument>(error, "DuplicateVertex");
  } catch (const CycleError& error) {
    const std::string edge = model::cycle_text(error.index, error.u, error.v);
    return std::string_view(error.what()).find(edge) == std::string_view::npos
               ? error.what()
               : named<std::invalid_argument>(error, "CycleError at " + edge);
  } catch (const std::overflow_error&) {
    return model::overflow;
  } catch (const std::length_error&) {
    return "std::length_error";
  } catch (const std::invalid_argument&) {
    return "std::invalid_argument";
  } catch (const std::bad_alloc&) {
    return "std::bad_alloc";
  } catch (const harness::CombineFailed&) {
    return "CombineFailed";
  } catch (const std::exception& error) {
    return error.what();
  }
}

/// With `nth` above 0, the fuse fires at that tick.
void attempt(const Act& act, Seen& seen, harness::Fuse& fuse, std::size_t nth) {
  seen.numbers.clear();
  seen.error.clear();
  seen.slack = 0;
  seen.may_overflow = false;
  fuse.remaining = nth;
  try {
    act(seen);
    fuse.remaining = 0;
  } catch (...) {
    const bool fired = std::exchange(fuse.remaining, 0) == 0 && nth > 0;
    seen.error = name_of_error();
    if (fired && (seen.error == "std::bad_alloc" || seen.error == "CombineFailed"))
      seen.error = injected;
  }
}

}  // namespace

std::string Shown::text() const {
  if (!edges_) return words_.empty() ? number_text(number_) : std::string(words_);
  constexpr std::size_t most = 12;
  std::string all;
  for (const auto& [u, v, x] : std::span(*edges_).first(std::min(most, edges_->size()))) {
    all += (all.empty() ? "{" : ", {") + std::to_string(u) + ", " + std::to_string(v) +
           (x == 0 ? "" : ", " + number_text(x)) + '}';
  }
  if (edges_->size() > most) all += " and " + std::to_string(edges_->size() - most) + " more";
  return '{' + all + '}';
}

Session::Session(std::string_view structure, const Type& type, std::span<const Record> records,
                 const Report& report, void (*story)(const std::string&))
    : structure_(structure), type_(type), records_(records), report_(report), story_(story) {
  ours_.numbers.reserve(64);  // so that an update's answer does not count as its memory
}

void Session::play() try { type_.play(*this); } catch (const Fault&) {
  throw;
} catch (...) {
  fail("exception", "none", name_of_error());
}

bool Session::next() {
  ended_ = played_ == records_.size() || effort_ > most_effort;
  if (!ended_) ++played_;
  return !ended_;
}

void Session::tell(const Call& call, const Frame& frame, const std::string& remark) {
  name_ = call.name;
  effort_ += frame.size;
  largest_ = std::max(largest_, frame.size);
  if (harness::whereabouts) {
    ++harness::whereabouts->step;
    harness::whereabouts->enter(call.name);
  }
  if (!story_) return;
  const auto slot = [](int number) { return 'f' + std::to_string(number); };
  std::string line = frame.to < 0 ? "" : slot(frame.to) + " = ";
  if (frame.from >= 0)
    line += (frame.moved ? "std::move(" + slot(frame.from) + ')' : slot(frame.from)) + '.';
  line.append(call.name).append("(");
  for (const Shown& each : call.arguments)
    line.append(&each == call.arguments.begin() ? "" : ", ").append(each.text());
  story_(line + ");" + remark);
}

void Session::note(std::string_view name, const Frame& frame) { tell({name}, frame, ""); }

Verdict Session::call(const Call& call, const Frame& frame, const Bound& bound, Act ours,
                      Act right) {
  const int fault = ended_ ? -1 : record().fault - first_fault;
  const bool combines = fault % 3 == 2;
  constexpr std::array<std::size_t, 14> ticks{1, 2, 3, 4, 5, 6, 8, 11, 15, 21, 30, 50, 100, 300};
  const std::size_t nth =
      fault < 0 ? 0 : ticks.at(std::size_t(fault / 3)) + (fault % 3 == 1 && fault > 15 ? 1 : 0);
  tell(call, frame,
       nth == 0 || !story_
           ? ""
           : (combines ? "  // combine " : "  // allocation ") + std::to_string(nth) + " throws");
  harness::Fuse& fuse = combines ? harness::combine_fuse : harness::allocation_fuse;
  attempt(right, right_, fuse, 0);
  const harness::Meter meter;
  attempt(ours, ours_, fuse, nth);
  if (ours_.error == injected) return Verdict::failed;
  if (!right_.allows(ours_)) fail("wrong answer", right_.text(), ours_.text());
  answers_ += right_.error == model::unspecified ? 0U : 1U;
  Frame charged = frame;
  if (!ours_.error.empty()) charged.to = -1;
  charge(meter, bound.fixed + (ours_.numbers.size() * bound.each), charged);
  return ours_.error.empty() && right_.error.empty() ? Verdict::answered : Verdict::refused;
}

void Session::charge(const harness::Meter& meter, const Cost& cost, const Frame& frame) {
  hold_to_bound({.structure = structure_,
                 .type = type_.name,
                 .call = name_,
                 .size = frame.size,
                 .work = meter.work(),
                 .most_work = type_.prices.work(cost, frame.size),
                 .bytes = frame.to < 0 ? 0 : meter.bytes(),
                 .most_bytes = type_.prices.bytes(cost, frame.size)});
}

void Session::weigh(std::ptrdiff_t bytes, std::size_t items) {
  name_ = "a version";
  hold_to_bound({.structure = structure_,
                 .type = type_.name,
                 .call = name_,
                 .size = items,
                 .bytes = bytes,
                 .most_bytes = type_.prices.version_bytes(items)});
}

void Session::hold_to_bound(const harness::Charge& spent) const {
  fuzz::log_charge(spent);
  fuzz::reward(spent);
  const auto at_most = [](double most) { return "at most " + std::to_string(std::uint64_t(most)); };
  if (spent.work_share() > 1)
    fail("too much work", at_most(spent.most_work) + " visits", std::to_string(spent.work));
  if (spent.memory_share() > 1)
    fail("too much memory", at_most(spent.most_bytes) + " bytes", std::to_string(spent.bytes));
}

void Session::require(bool holds, std::string_view rule) const {
  if (!holds) fail("wrong " + std::string(rule), "what the manual says", "something else");
}

void Session::require(const oracle::Findings& findings) const {
  if (!findings.empty()) fail(findings.first_rule(), "every invariant to hold", findings.text());
}

void Session::fail(const std::string& what, const std::string& expected,
                   const std::string& actual) const {
  report_({what + " in " + std::string(name_),
           "  expected: " + expected + "\n  actual:   " + actual + '\n'});
  std::abort();
}

}  // namespace funseqset::calls
