// Makes a failing input small. A kind of input derives from `Shrinker`, and gives its edits.
#pragma once

#include <functional>
#include <optional>
#include <unordered_set>

#include "../generate/random.hpp"
#include "candidates.hpp"

namespace funseqset::harness {

/// Any failure counts: one fault may show in many ways, and the shortest is the one to report.
enum class Trial : std::uint8_t { passes, fails, give_up };

/// A trial that also says between which two of the input's steps, counted from 0, it seems to fail.
struct Sighting {
  Trial trial = Trial::passes;
  std::size_t first = 0;
  std::size_t last = 0;
  bool sure = false;  // it failed at that very step
};

/// Tries up to `workers` inputs.
template <Shrinkable Input>
using Trials = std::function<std::vector<Trial>(std::span<const Input>)>;

template <Shrinkable Input>
struct ShrinkPace {
  /// When a trial has a high fixed cost, candidates are first tried joined end to end, in groups of
  /// up to this many lines.
  std::size_t group_lines = 0;
  /// How many inputs to try at once.
  std::size_t workers = 1;
  /// Leaves out the searches that try thousands of candidates for a step or two.
  bool frugal = false;
  /// With this, one trial holds the candidates of every edit, the simplest first, and finds the
  /// best of them. That makes far more steps, in far fewer trials.
  std::function<Sighting(const Input&)> sight{};
  /// It is shown the best input so far before each trial.
  std::function<void(const Input&)> show_best = [](const Input& /*best*/) {};
};

/// Which edit of which sweep.
struct Place {
  std::size_t sweep = 0;
  std::size_t edit = 0;
  friend auto operator<=>(const Place&, const Place&) = default;
};

inline constexpr std::size_t subtractions = 68;

/// 0, 1 and 2, the other sign, then ever smaller powers of two off, which keeps the low bits. Past
/// `subtractions`, it is divided by ever larger ones. The value itself if that step has nothing.
constexpr Wide lowered(Wide value, std::size_t step) {
  if (step <= 3) return step == 3 ? -value : Wide(step);
  if (step >= subtractions) return value / (Wide{2} << (step - subtractions));
  const Wide bit = Wide{1} << (subtractions - 1 - step);
  if (bit > std::max(value, -value)) return value;
  return value + (value < 0 ? bit : -bit);
}

template <Shrinkable Input>
class Shrinker {
 public:
  Shrinker(Input& failing, const Trials<Input>& trials, const ShrinkPace<Input>& pace)
      : best_(failing), pace_(pace), trials_(trials), width_(pace.workers) {}
  Shrinker(const Shrinker&) = delete;
  Shrinker& operator=(const Shrinker&) = delete;
  virtual ~Shrinker() = default;

  /// Whether no edit helps any more; false if a trial gave up.
  bool run() && {
    begin();
    do {
      descend();
    } while (!gave_up_ && !pace_.frugal && look_nearby());
    return !gave_up_;
  }

  /// For whoever makes the trials itself: the first candidate from that place on, which is moved to
  /// it. Empty if there is none.
  Input pick(Place& place) && {
    picking_.emplace(Picking{place});
    edit_in_every_way();
    place = picking_->place;
    return std::move(picking_->input);
  }

 protected:
  /// Makes candidate i from the best input so far; an empty one is skipped.
  using Edit = std::function<Input(std::size_t)>;

  /// Fit to be tried, or empty.
  [[nodiscard]] virtual Input conformed(const Input& input) const = 0;
  virtual void begin() = 0;
  // These two sweep.
  virtual void remove_steps() = 0;
  virtual void edit_in_every_way() = 0;
  /// Restarts from inputs that no one edit leads to, and says whether that helped.
  virtual bool look_nearby() = 0;

  /// Tries edits 0 to count() - 1, or only adds them to the pool if there is one. After a success
  /// the same edit is tried again.
  void sweep(const std::function<std::size_t()>& count, const Edit& edit) {
    if (picking_) return pick_among(count, edit);
    Weight heaviest = weight(best_);
    if (pool_) {
      for (std::size_t i = 0; i < count() && !pool_->full(); ++i)
        pool_->add(worth_trying(edit(i), heaviest));
      return;
    }
    for (std::size_t next = 0; next < count() && !gave_up_;) {
      std::vector<Input> group;
      std::vector<std::size_t> edits;
      for (; next < count() && group.size() < width_; ++next) {
        Input candidate = worth_trying(edit(next), heaviest);
        if (candidate.empty()) continue;
        group.push_back(std::move(candidate));
        edits.push_back(next);
      }
      if (const auto found = search(group)) {
        best_ = std::move(group[*found]);
        heaviest = weight(best_);
        next = edits[*found];
        width_ = std::max(width_ / 8, pace_.workers);
        ++accepted_;
      } else if (group.size() == width_ && 4 * width_ * length(best_) <= pace_.group_lines) {
        width_ *= 4;
      }
    }
  }

  bool fails(const Input& input) { return attempt({&input, 1})[0] == Trial::fails; }

  /// Shrinks a few of these inputs that fail, though they may start longer than the best, and says
  /// whether one ends shorter.
  bool restart_from(std::vector<Input> inputs) {
    for (Input& input : inputs) input = conformed(input);
    std::erase_if(inputs, [&](const Input& input) {
      return input.empty() || harmless_.contains(fingerprint(input));
    });
    std::span<const Input> rest = inputs;
    for (int restarts = 0; restarts < (sighted_ ? 1 : 3) && !rest.empty(); ++restarts) {
      const auto found = search(rest);
      if (!found) break;
      Input old = std::exchange(best_, rest[*found]);
      rest = rest.subspan(*found + 1);
      sighted_ ? exhaust(&Shrinker::remove_steps) : remove_steps();
      if (length(best_) <= length(old)) descend();
      if (length(best_) < length(old)) return true;
      best_ = std::move(old);
    }
    return false;
  }

  Input& best_;
  const ShrinkPace<Input>& pace_;
  Random random_{1};
  std::size_t accepted_ = 0;
  bool sighted_ = false;  // `pace_.sight` is in use
  std::optional<Pool<Input>> pool_;
  struct Picking {
    Place place;
    std::size_t sweeps = 0;  // that have come by
    Input input{};
  };
  std::optional<Picking> picking_;

 private:
  void pick_among(const std::function<std::size_t()>& count, const Edit& edit) {
    auto& [place, sweeps, input] = *picking_;
    if (!input.empty() || sweeps++ < place.sweep) return;
    const Weight heaviest = weight(best_);
    random_ = Random((place.sweep << 32U) + place.edit);
    for (const std::size_t edits = count(); place.edit < edits; ++place.edit) {
      input = worth_trying(edit(place.edit), heaviest);
      if (!input.empty()) return;
    }
    place = {sweeps, 0};
  }

  std::vector<Trial> attempt(std::span<const Input> inputs) {
    pace_.show_best(best_);
    std::vector<Trial> results =
        gave_up_ ? std::vector(inputs.size(), Trial::give_up) : trials_(inputs);
    gave_up_ = std::ranges::count(results, Trial::give_up) > 0;
    return results;
  }

  /// The first candidate that fails.
  std::optional<std::size_t> search(std::span<const Input> group) {
    if (!sighted_ || group.size() < 2 || gave_up_) return bisect(group);
    pace_.show_best(best_);
    const Sighting seen = pace_.sight(joined(group));
    gave_up_ = seen.trial == Trial::give_up;
    if (gave_up_) return std::nullopt;
    const bool failed = seen.trial == Trial::fails;
    const std::size_t first = failed ? holder_of(seen.first, group) : group.size();
    if (!failed || seen.sure) {
      for (const Input& each : group.first(first)) harmless_.insert(fingerprint(each));
      return failed ? std::optional(first) : std::nullopt;
    }
    const std::size_t suspects = holder_of(seen.last, group) + 1 - first;
    if (suspects == 1 && flushes_) return first;
    if (const auto found = bisect(group.subspan(first, suspects))) {
      flushes_ = suspects == 1;
      return first + *found;
    }
    sighted_ = false;  // its output was lost in a buffer
    return bisect(group, true);
  }

  /// The same by halves. With `suspect`, they are known to fail together.
  std::optional<std::size_t> bisect(std::span<const Input> group, bool suspect = false) {
    const std::size_t parts =
        pace_.group_lines == 0
            ? group.size()
            : std::min(group.size(), std::max<std::size_t>(pace_.workers, suspect ? 2 : 1));
    const auto first_of = [&](std::size_t part) { return part * group.size() / parts; };
    const auto members = [&](std::size_t part) {
      return group.subspan(first_of(part), first_of(part + 1) - first_of(part));
    };
    for (std::size_t done = 0; done < parts && !gave_up_; done += pace_.workers) {
      std::vector<Input> inputs;
      for (std::size_t part = done; part < std::min(parts, done + pace_.workers); ++part)
        inputs.push_back(joined(members(part)));
      const std::vector<Trial> results = attempt(inputs);
      for (std::size_t part = done; part < done + results.size(); ++part) {
        if (results[part - done] == Trial::passes) {
          for (const Input& each : members(part)) harmless_.insert(fingerprint(each));
        }
        if (results[part - done] != Trial::fails) continue;
        const auto found = members(part).size() == 1 ? 0 : bisect(members(part), true);
        if (found) return first_of(part) + *found;
      }
    }
    return std::nullopt;
  }

  /// What the edit makes, if that is simpler than `heaviest` and has not passed; otherwise empty.
  [[nodiscard]] Input worth_trying(Input edited, const Weight& heaviest) const {
    if (!edited.empty()) edited = conformed(edited);
    if (edited.empty() || !(weight(edited) < heaviest) || harmless_.contains(fingerprint(edited)))
      return {};
    return edited;
  }

  /// Sweeps until nothing helps any more.
  void exhaust(void (Shrinker::*sweeps)()) {
    if (sighted_) exhaust_pooled(sweeps);
    for (std::size_t before = accepted_ + 1;
         !sighted_ && !gave_up_ && std::exchange(before, accepted_) != accepted_;)
      (this->*sweeps)();
  }

  void exhaust_pooled(void (Shrinker::*sweeps)()) {
    const Input start = best_;
    for (int level_steps = 0; sighted_ && !gave_up_;) {
      const std::size_t before = length(best_);
      pool_.emplace(pace_.group_lines);
      (this->*sweeps)();
      const std::vector<Input> group = std::move(*pool_).simplest_first();
      pool_.reset();
      if (group.empty()) break;
      if (const auto found = search(group)) best_ = group[*found];
      // Each step makes every candidate again. On a long input that gets no shorter, that costs
      // more than the starts that it saves.
      level_steps = before > 100 && length(best_) == before ? level_steps + 1 : 0;
      if (level_steps == 4) sighted_ = false;
    }
    // A candidate may have failed only for what the ones before it left behind.
    if (gave_up_ || weight(best_) == weight(start) || fails(best_) || gave_up_) return;
    best_ = start;
    sighted_ = false;
  }

  void descend() { exhaust(&Shrinker::edit_in_every_way); }

  const Trials<Input>& trials_;
  std::unordered_set<std::uint64_t> harmless_;  // fingerprints of candidates that passed
  std::size_t width_;                           // candidates in a group; it grows while they pass
  bool gave_up_ = false;
  bool flushes_ = false;  // a sighting that was not sure has been borne out
};

}  // namespace funseqset::harness
