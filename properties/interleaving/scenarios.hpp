// Threads that copy, update, read and drop related versions. No one else holds any of them, so each
// thread may turn out to be the last owner, and write in place.
#pragma once

#include <concepts>
#include <funseqset/geometry.hpp>
#include <iostream>
#include <utility>

#include "harness/engines/hooks.hpp"
#include "properties/interleaving/scheduler.hpp"

namespace funseqset::properties {

using Scheduled = harness::Hooked<SmallestGeometry>;

/// `first()` is settled. Each of the `steps` makes another version in place, which `is` recognises
/// by the steps taken, a bit for each.
template <class S>
concept Stage = requires(S::Value value) {
  { S::first() } -> std::same_as<typename S::Value>;
  { S::step(std::move(value), 0U) } -> std::same_as<typename S::Value>;
  { S::is(value, 0U) } -> std::same_as<bool>;
};

template <Stage S>
class Scenarios {
  using Value = S::Value;
  using Programs = std::vector<std::function<void()>>;

  /// A version, with the steps that made it.
  struct Known {
    Value value;
    unsigned steps = 0;

    void read() const { Scheduler::require(S::is(value, steps), "a wrong answer"); }
    void update(unsigned step) {
      value = S::step(std::move(value), step);
      steps |= 1U << step;
      read();
    }
    [[nodiscard]] Known branch(unsigned step) const {
      Known next = *this;
      next.update(step);
      return next;
    }
  };

  static std::function<void()> updating(Known mine, unsigned step) {
    return [mine = std::move(mine), step]() mutable { mine.update(step); };
  }

  /// Makes a version, and one of that, which settles it; then lets the older ones go.
  static std::function<void()> branching(Known mine, unsigned step, unsigned then) {
    return [mine = std::move(mine), step, then]() mutable {
      Known child = mine.branch(step);
      std::exchange(mine, {}).read();
      std::exchange(child, child.branch(then)).read();
      child.read();
    };
  }

 public:
  /// Both find one version in debt, and race to settle it.
  static Programs two_borrow_from_a_borrower() {
    const Known borrower = Known{S::first()}.branch(0);
    return {updating(borrower, 1), branching(borrower, 2, 1)};
  }

  /// One writes to what it has lent, while the other settles and drops its loans.
  static Programs the_lender_goes_on() {
    const Known lender{S::first()};
    return {[mine = lender]() mutable {
              mine.update(1);
              mine.update(2);
            },
            branching(lender, 0, 2)};
  }

  /// Two settled versions share blocks, and each is written in place and dropped.
  static Programs relatives_part() {
    const Known elder{S::first()};
    const Known younger = elder.branch(0);
    younger.branch(1).read();
    return {updating(elder, 1), updating(younger, 2)};
  }

  /// Each puts a new version in the place of its own, and inherits whatever the other has let go.
  static Programs heirs_take_over() {
    const Known elder{S::first()};
    const auto succeeding = [](Known mine, unsigned step) -> std::function<void()> {
      return [mine = std::move(mine), step]() mutable {
        mine = mine.branch(step);
        mine.read();
      };
    };
    return {succeeding(elder, 1), succeeding(elder.branch(0), 2)};
  }

  static Programs three_generations() {
    const Known elder{S::first()};
    const Known younger = elder.branch(0);
    return {updating(elder, 2), updating(younger, 1), updating(younger, 2)};
  }

  /// Prints and returns the number of schedules.
  static std::size_t explore(std::size_t two_threads, std::size_t three_threads) {
    std::size_t all = 0;
    for (const auto scenario : {relatives_part, two_borrow_from_a_borrower, the_lender_goes_on,
                                heirs_take_over, three_generations}) {
      const std::size_t threads = scenario().size();
      const std::size_t bound = threads == 2 ? two_threads : three_threads;
      const std::size_t schedules = Scheduler::explore(threads, bound, scenario);
      std::cout << threads << " threads, up to " << bound << " preemptions: " << schedules
                << " schedules" << std::endl;  // NOLINT(*-avoid-endl)
      all += schedules;
    }
    return all;
  }
};

}  // namespace funseqset::properties
