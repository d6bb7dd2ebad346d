#include "properties/interleaving/scheduler.hpp"

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "harness/engines/hooks.hpp"
#include "properties/interleaving/watch.hpp"

namespace funseqset::properties {
namespace {

Scheduler* active = nullptr;  // NOLINT(*-non-const-global-variables)

}  // namespace

Scheduler::Scheduler(std::size_t threads, std::size_t preemptions)
    : bound_(preemptions), waiting_(threads), turns_(threads + 1) {
  choices_.reserve(1U << 16U);  // so that a run allocates nothing of ours
}

std::size_t Scheduler::explore(std::size_t threads, std::size_t preemptions,
                               const Scenario& scenario) {
  if (!harness::before_atomic) harness::before_atomic = on_atomic;
  Scheduler scheduler(threads, preemptions);
  std::vector<std::thread> workers;
  workers.reserve(threads);
  for (std::size_t i = 0; i < threads; ++i)
    workers.emplace_back([&scheduler, i] { scheduler.work(i); });
  active = &scheduler;
  for (const int signal : {SIGSEGV, SIGBUS, SIGABRT}) {
    static_cast<void>(std::signal(
        signal, [](int /*signal*/) { require(false, "a crash"); }));  // NOLINT(*-signal-handler)
  }
  std::size_t schedules = 0;
  do {
    scheduler.run_once(scenario);
    ++schedules;
  } while (scheduler.next_schedule());
  active = nullptr;
  {
    const std::scoped_lock lock(scheduler.mutex_);
    scheduler.over_ = true;
  }
  for (std::condition_variable& turn : scheduler.turns_) turn.notify_one();
  for (std::thread& worker : workers) worker.join();
  return schedules;
}

void Scheduler::run_once(const Scenario& scenario) {
  const std::size_t before = watch::live_bytes();
  made_ = preempted_ = 0;
  programs_ = scenario();
  std::ranges::fill(waiting_, 1);
  watch::begin();
  {
    const watch::Unseen unseen;
    hand_over(nobody, false);
    wait_for_turn(nobody);
  }
  watch::end();
  programs_ = std::vector<std::function<void()>>();
  require(watch::live_bytes() == before, "a leak");
}

bool Scheduler::next_schedule() {
  while (!choices_.empty() && ++choices_.back().taken == choices_.back().count) choices_.pop_back();
  return !choices_.empty();
}

void Scheduler::work(std::size_t me) {
  const watch::Unseen unseen;
  for (wait_for_turn(me); !over_; wait_for_turn(me)) {
    watch::run([&] { std::exchange(programs_[me], nullptr)(); });
    waiting_[me] = 0;
    hand_over(me, false);
  }
}

std::size_t Scheduler::choose(std::size_t count) {
  if (count < 2) return 0;
  if (made_ == choices_.size()) choices_.push_back({0, count});
  return choices_[made_++].taken;
}

void Scheduler::hand_over(std::size_t me, bool may_stay) {
  const std::size_t threads = waiting_.size();
  std::size_t skip = choose(std::size_t(std::ranges::count(waiting_, 1)));
  if (may_stay && skip == 0) return;
  std::size_t next = nobody;
  for (std::size_t i = 0; i < threads && next == nobody; ++i) {
    const std::size_t other = (i + (may_stay ? me : 0)) % threads;
    if (waiting_[other] != 0 && skip-- == 0) next = other;
  }
  preempted_ += may_stay ? 1 : 0;
  {
    const std::scoped_lock lock(mutex_);
    running_ = next;
  }
  turns_[std::min(next, threads)].notify_one();
  if (may_stay) wait_for_turn(me);
}

void Scheduler::wait_for_turn(std::size_t me) {
  std::unique_lock lock(mutex_);
  turns_[std::min(me, waiting_.size())].wait(lock, [&] { return running_ == me || over_; });
}

void Scheduler::on_atomic(const void* address) noexcept {
  const watch::Unseen unseen;
  if (!active || active->running_ == nobody) return;
  if (active->preempted_ < active->bound_) active->hand_over(active->running_, true);
  require(!watch::was_freed(address), "an atomic operation on freed memory");
}

void Scheduler::require(bool right, const char* what) noexcept {
  if (right) return;
  static_cast<void>(
      std::fprintf(stderr, "found: %s, with %zu preemptions. Choices:", what, active->preempted_));
  for (std::size_t i = 0; i < active->made_; ++i) {
    const std::size_t taken = active->choices_[i].taken;
    if (taken != 0) static_cast<void>(std::fprintf(stderr, " %zu at point %zu;", taken, i));
  }
  static_cast<void>(std::fputs("\n", stderr));
  std::_Exit(1);
}

}  // namespace funseqset::properties
