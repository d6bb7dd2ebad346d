#include "shrinker.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_set>

#include "../language/trace_writer.hpp"

namespace funseqset::harness {
namespace {

void for_each_vertex(Trace& trace, std::invocable<Vertex&> auto visit) {
  for (Op& op : trace) {
    if (vertex_arguments(op.kind) > 0) visit(op.u);
    if (vertex_arguments(op.kind) > 1) visit(op.v);
  }
}

/// Every accepted step lowers this, so shrinking ends.
auto weight(Trace trace) {
  std::uint64_t vertices = 0;
  Wide values = 0;
  std::vector<Vertex> numbers;
  std::vector<std::string> names;
  for (const Op& op : trace) {
    if (op.kind == Kind::vertices) vertices += op.u;
    values += op.value < 0 ? 1 - (2 * Wide{op.value}) : 2 * Wide{op.value};
    if (is_versioning(op.kind)) names.push_back(op.name);
  }
  for_each_vertex(trace, [&](Vertex v) { numbers.push_back(v); });
  return std::tuple(trace.size(), vertices, values, std::move(numbers), std::move(names));
}

/// Lowers each `vertices` line to what its operations mention.
Trace fitted(Trace trace) {
  Vertex needed = 1;
  for (std::size_t i = trace.size(); i-- > 0;) {
    Op& op = trace[i];
    if (vertex_arguments(op.kind) > 0) needed = std::max(needed, op.u + 1);
    if (vertex_arguments(op.kind) > 1) needed = std::max(needed, op.v + 1);
    if (op.kind == Kind::vertices) op.u = std::exchange(needed, 1);
  }
  return trace;
}

/// Numbers the vertices from 0 without gaps, in their old order or in order of appearance.
Trace renumbered(Trace trace, bool by_appearance) {
  std::map<Vertex, Vertex> numbers;
  for_each_vertex(trace, [&](Vertex v) { numbers.emplace(v, numbers.size()); });
  Vertex next = 0;
  for (auto& [old, number] : numbers) number = by_appearance ? number : next++;
  for_each_vertex(trace, [&](Vertex& v) { v = numbers[v]; });
  return fitted(std::move(trace));
}

Trace renamed(Trace trace) {
  std::map<std::string, std::size_t> numbers;
  for (Op& op : trace) {
    if (!is_versioning(op.kind)) continue;
    op.name = 'v' + std::to_string(numbers.emplace(op.name, numbers.size()).first->second);
  }
  return trace;
}

/// Makes `gone` the same vertex as `kept`, and closes the gap in the numbering.
Trace merged(Trace trace, Vertex gone, Vertex kept) {
  for_each_vertex(trace, [&](Vertex& v) {
    if (v == gone) v = kept;
    if (v > gone) --v;
  });
  return fitted(std::move(trace));
}

/// FNV-1a of the text.
std::uint64_t fingerprint(const Trace& trace) {
  std::uint64_t hash = 0xCBF2'9CE4'8422'2325;
  for (const char c : to_text(trace))
    hash = (hash ^ static_cast<unsigned char>(c)) * 0x100'0000'01B3;
  return hash;
}

class Shrinker {
 public:
  Shrinker(Trace failing, const std::function<Trial(const Trace&)>& trial,
           const ShrinkOptions& options)
      : best_(std::move(failing)), trial_(trial), options_(options) {
    for (Op& op : best_) op.expected.reset();
  }

  Shrunk run() && {
    isolate_forest();
    for (std::size_t before = 1; !gave_up_ && std::exchange(before, accepted_) != accepted_;) {
      remove_operations();
      renumber();
      contract_edges();
      lower_values();
      if (best_.size() <= 40) rewire();
    }
    return {std::move(best_), !gave_up_};
  }

 private:
  /// Makes candidate i from the best trace so far; an empty one is skipped.
  using Edit = std::function<Trace(std::size_t)>;

  Trial attempt(const Trace& trace) {
    const Trial result = gave_up_ ? Trial::give_up : trial_(trace);
    gave_up_ = result == Trial::give_up;
    return result;
  }

  /// The first candidate that fails.
  std::optional<std::size_t> search(std::span<const Trace> group) {
    if (group.empty()) return std::nullopt;
    Trace joined;
    for (const Trace& each : group) joined.insert(joined.end(), each.begin(), each.end());
    const Trial result = attempt(joined);
    if (group.size() == 1 && result == Trial::fails) return 0;
    if (result == Trial::passes) {
      for (const Trace& each : group) harmless_.insert(fingerprint(each));
    }
    if (group.size() == 1 || result == Trial::passes || gave_up_) return std::nullopt;
    const std::size_t half = group.size() / 2;
    if (const auto found = search(group.first(half))) return found;
    const auto found = search(group.subspan(half));
    return found ? std::optional(half + *found) : std::nullopt;
  }

  /// Tries edits 0 to count() - 1. After a success the same edit is tried again.
  void sweep(const std::function<std::size_t()>& count, const Edit& edit) {
    auto heaviest = weight(best_);
    for (std::size_t next = 0; next < count() && !gave_up_;) {
      std::vector<Trace> group;
      std::vector<std::size_t> edits;
      for (; next < count() && group.size() < width_; ++next) {
        Trace candidate = repaired(edit(next), options_.demands.rejected);
        if (candidate.empty() || !(weight(candidate) < heaviest)) continue;
        if (harmless_.contains(fingerprint(candidate))) continue;
        group.push_back(std::move(candidate));
        edits.push_back(next);
      }
      if (const auto found = search(group)) {
        best_ = std::move(group[*found]);
        heaviest = weight(best_);
        next = edits[*found];
        width_ = std::max<std::size_t>(width_ / 8, 1);
        ++accepted_;
      } else if (group.size() == width_ && 4 * width_ * best_.size() <= options_.group_lines) {
        width_ *= 4;
      }
    }
  }

  /// Halves a batch of forests for as long as one half fails by itself.
  void isolate_forest() {
    for (;;) {
      std::vector<Trace::const_iterator> starts;
      for (auto op = best_.cbegin(); op != best_.cend(); ++op) {
        if (op->kind == Kind::vertices) starts.push_back(op);
      }
      if (starts.size() < 2) return;
      const auto middle = starts[starts.size() / 2];
      Trace half(middle, best_.cend());
      if (attempt(half) != Trial::fails) {
        half.assign(best_.cbegin(), middle);
        if (attempt(half) != Trial::fails) return;
      }
      best_ = std::move(half);
    }
  }

  void remove_operations() {
    for (std::size_t run = best_.size() / 2; run > 0; run = run > 4 ? run / 2 : run - 1) {
      const std::size_t stride = run > 4 ? run : 1;
      const auto count = [&] { return (best_.size() + stride - 1) / stride; };
      sweep(count, [&](std::size_t i) {
        Trace trace;
        for (std::size_t j = 0; j < best_.size(); ++j) {
          if (j < i * stride || j >= (i * stride) + run) trace.push_back(best_[j]);
        }
        // The next forest's operations now follow an earlier `vertices`, or none.
        if (!trace.empty() && trace.front().kind != Kind::vertices) {
          trace.insert(trace.begin(), best_.front());
        }
        return trace;
      });
    }
  }

  void renumber() {
    const std::array<std::function<Trace()>, 4> edits{
        [&] { return renumbered(best_, true); }, [&] { return renumbered(best_, false); },
        [&] { return fitted(best_); }, [&] { return renamed(best_); }};
    sweep([&] { return edits.size(); }, [&](std::size_t i) { return edits[i](); });
    // A fault may need a vertex count, or a vertex number, that nothing else in the trace explains.
    sweep([&] { return best_.size() * 24; },
          [&](std::size_t i) {
            const Op& op = best_[i / 24];
            const Vertex drop = op.u >> (1 + (i % 24));
            if (op.kind != Kind::vertices || drop == 0) return Trace();
            Trace trace = best_;
            const Vertex count = trace[i / 24].u -= drop;
            for (std::size_t j = (i / 24) + 1; j < trace.size() && trace[j].kind != Kind::vertices;
                 ++j) {
              if (trace[j].u >= count) trace[j].u -= drop;
              if (trace[j].v >= count) trace[j].v -= drop;
            }
            return trace;
          });
  }

  void contract_edges() {
    for (std::size_t run = (best_.size() + 7) / 8; run > 0; run /= 2) {
      sweep([&] { return (best_.size() + run - 1) / run; },
            [&](std::size_t i) {
              Trace trace = best_;
              for (std::size_t j = std::min((i + 1) * run, trace.size()); j-- > i * run;) {
                const auto [low, high] = std::minmax({trace[j].u, trace[j].v});
                if (trace[j].kind != Kind::link || low == high) continue;
                trace.erase(trace.begin() + static_cast<std::ptrdiff_t>(j));
                trace = merged(std::move(trace), high, low);
              }
              return trace;
            });
    }
  }

  void lower_values() {
    constexpr std::size_t steps = 65;
    sweep([&] { return best_.size() * steps; },
          [&](std::size_t i) {
            const Wide value = best_[i / steps].value;
            const Wide lower =
                i % steps == 0 ? -value : value - (value / (Wide{1} << ((i % steps) - 1)));
            const Demands& demands = options_.demands;
            if (lower == value || lower < demands.min_value || lower > demands.max_value)
              return Trace();
            Trace trace = best_;
            trace[i / steps].value = static_cast<std::int64_t>(lower);
            return trace;
          });
  }

  /// On a short trace: merges any two vertices, and changes any one argument, alone or together
  /// with removing an operation.
  void rewire() {
    const auto n = static_cast<Vertex>(std::min<std::size_t>(12, std::get<1>(weight(best_))));
    sweep([&] { return std::size_t{n} * n; },
          [&](std::size_t i) {
            return i / n == i % n ? Trace() : merged(best_, Vertex(i / n), Vertex(i % n));
          });
    const auto removals = [&] { return best_.size() <= 12 ? best_.size() : 1; };
    sweep([&] { return best_.size() * 2 * n * removals(); },
          [&](std::size_t i) {
            const std::size_t removed = i % removals();
            i /= removals();
            Trace trace = best_;
            Op& op = trace[i / n / 2];
            if (i / n % 2 >= vertex_arguments(op.kind)) return Trace();
            (i / n % 2 == 0 ? op.u : op.v) = Vertex(i % n);
            if (removed > 0) trace.erase(trace.begin() + static_cast<std::ptrdiff_t>(removed));
            return trace;
          });
  }

  Trace best_;
  const std::function<Trial(const Trace&)>& trial_;
  const ShrinkOptions& options_;
  std::unordered_set<std::uint64_t> harmless_;  // fingerprints of candidates that passed
  std::size_t width_ = 1;                       // candidates in a group; it grows while they pass
  std::size_t accepted_ = 0;
  bool gave_up_ = false;
};

}  // namespace

Trace repaired(const Trace& trace, bool keep_rejected) {
  Trace kept;
  SketchBook book;
  for (const Op& op : trace) {
    const Vertex n = book.now.vertex_count();
    const std::size_t vertices = vertex_arguments(op.kind);
    if (kept.empty() && op.kind != Kind::vertices) continue;
    if ((vertices > 0 && op.u >= n) || (vertices > 1 && op.v >= n)) continue;
    const bool rejectable = op.kind == Kind::link || op.kind == Kind::cut;
    if (!book.try_apply(op) && !(keep_rejected && rejectable)) continue;
    kept.push_back(op);
    kept.back().expected.reset();
  }
  return kept;
}

Shrunk shrink(Trace failing, const std::function<Trial(const Trace&)>& trial,
              const ShrinkOptions& options) {
  return Shrinker(std::move(failing), trial, options).run();
}

}  // namespace funseqset::harness
