#include "shrinker.hpp"

#include "../generate/small_cases.hpp"
#include "edits.hpp"

namespace funseqset::harness {
namespace {

constexpr std::size_t long_trace = 500;        // steps
constexpr std::size_t lines_of_a_trial = 500;  // what starting one is taken to cost

class TraceShrinker : public Shrinker<Trace> {
 public:
  TraceShrinker(Trace& failing, const Trials<Trace>& trials, const ShrinkPace<Trace>& pace,
                const TraceRules& rules, const SkipRule& skip_rule)
      : Shrinker(failing, trials, pace), rules_(rules), skip_rule_(skip_rule) {}

 private:
  [[nodiscard]] Trace conformed(const Trace& trace) const override {
    return repaired(trace, rules_, skip_rule_);
  }

  void begin() override {
    for (Op& op : best_) op.expected.reset();
    isolate_forest();
    sighted_ = pace_.sight && starts_of(best_).size() == 1;
    if (best_.size() > long_trace) scale_down();
    if (best_.size() > 16) restart_from(lone_updates());
  }

  bool look_nearby() override {
    return best_.size() > 3 && (restart_from(lone_updates()) || restart_from(neighbours()) ||
                                restart_from(redrawings()));
  }

  void sweep_lines(std::size_t each, const std::function<Trace(std::size_t, std::size_t)>& edit) {
    sweep([&] { return best_.size() * each; },
          [&](std::size_t i) { return edit(i / each, i % each); });
  }

  void edit_in_every_way() override {
    if (picking_) drop_end();
    if (!pool_ && best_.size() > long_trace) scale_down();
    remove_steps();
    renumber();
    contract_edges();
    lower_numbers();
    if (best_.size() <= 40) rewire();
  }

  /// For when nothing has said at which step it fails.
  void drop_end() {
    sweep([&] { return std::size_t(std::bit_width(best_.size() / 2)); },
          [&](std::size_t i) {
            return without(best_, best_.size() - (best_.size() >> (i + 1)), best_.size());
          });
  }

  /// The last forest of a batch is tried alone, since that is where it was cut off. Failing that,
  /// the batch is halved for as long as one half fails by itself.
  void isolate_forest() {
    for (bool last = true;; last = false) {
      const std::vector<std::size_t> starts = starts_of(best_);
      if (starts.size() < 2) return;
      const auto middle =
          best_.cbegin() + std::ptrdiff_t(last ? starts.back() : starts[starts.size() / 2]);
      Trace half = conformed({middle, best_.cend()});
      if (half.size() >= best_.size() || !fails(half)) {
        if (last) continue;
        half = conformed({best_.cbegin(), middle});
        if (half.size() >= best_.size() || !fails(half)) return;
      }
      best_ = std::move(half);
    }
  }

  /// A fault that needs a large tree goes when any long run of its links does, and contracting one
  /// edge at a time would take for ever. So this contracts a share of all edges at once, or drops a
  /// share of the vertices: first a half, and when that no longer helps, ever smaller shares.
  void scale_down() {
    if (starts_of(best_).size() > 1) return;
    constexpr std::size_t ways = 6;
    const auto edit = [&](std::size_t i) {
      const std::size_t one_in = std::size_t{2} << (i / ways);
      const Vertex n = best_[0].u;
      if (best_.size() <= long_trace || one_in > n) return Trace();
      if (i % ways == 0)
        return pruned(best_, [&](Vertex v) { return v < n && v >= n - (n / one_in); });
      if (i % ways > 1)
        return contracted(best_, [&](std::size_t) { return random_.one_in(one_in); });
      Trace joins;  // with none of the other steps, then half of them, and so on
      for (const Op& op : best_) {
        const bool kept = &op == &best_.front() || &op == &best_.back() ||
                          role(op.kind) == Role::join || is_drill(op.kind);
        if (kept || !random_.one_in(one_in / 2)) joins.push_back(op);
      }
      return joins;
    };
    for (std::size_t before = 0; before == 0 || best_.size() < before - (before / 16);) {
      before = best_.size();
      sweep([] { return 8 * ways; }, edit);
    }
  }

  /// Drops the queries, and then much else at random. Where a trial holds hundreds of candidates,
  /// one of them is lucky.
  void thin_out() {
    const std::size_t draws = pool_ && best_.size() > 12 ? pace_.group_lines / best_.size() : 0;
    sweep([&] { return 1 + draws; },
          [&](std::size_t i) {
            std::array<unsigned, signatures.size()> chances{};
            for (const Signature& row : signatures) {
              const unsigned drawn = std::array{0U, 50U, 80U, 100U, 100U}.at(random_.below(5U));
              const unsigned kept = row.role == Role::join ? 90 + (drawn / 10) : drawn;
              chances.at(std::size_t(row.kind)) =
                  i > 0 ? kept : 100 * unsigned(!is_query(row.kind));
            }
            Trace trace =
                thinned(best_, [&](Kind kind) { return chances.at(std::size_t(kind)); }, random_);
            for (std::size_t j = trace.size(); i % 2 == 1 && j-- > 0;) {
              if (random_.one_in(2 + (i % 8))) trace = contracted(std::move(trace), j);
            }
            return trace;
          });
  }

  void remove_steps() override {
    if (pool_ || picking_ || pace_.frugal) thin_out();
    for (std::size_t run = best_.size() / 2; run > 0; run = run > 4 ? run / 2 : run - 1) {
      const std::size_t stride = run > 4 ? run : 1;
      sweep([&] { return (best_.size() + stride - 1) / stride; },
            [&](std::size_t i) { return without(best_, i * stride, run); });
    }
    sweep_lines(2, [&](std::size_t line, std::size_t how) {
      return how == 0 ? without_pair(best_, line) : pregrown(best_, line);
    });
  }

  void renumber() {
    const std::array<std::function<Trace()>, 4> edits{
        [&] { return renumbered(best_, true); }, [&] { return renumbered(best_, false); },
        [&] { return fitted(best_); }, [&] { return renamed(best_); }};
    sweep([&] { return edits.size(); }, [&](std::size_t i) { return edits[i](); });
    // A fault may need a vertex count, or a vertex number, that nothing else in the trace explains.
    sweep_lines(24, [&](std::size_t line, std::size_t shift) {
      const Vertex drop = best_[line].u >> (1 + shift);
      if (!is_start(best_[line].kind) || drop == 0) return Trace();
      Trace trace = best_;
      const Vertex count = trace[line].u -= drop;
      for (std::size_t j = line + 1; j < trace.size() && !is_start(trace[j].kind); ++j) {
        for_each_vertex(trace[j], [&](Vertex& v) { v -= v >= count ? drop : 0; });
      }
      return trace;
    });
    if (best_.size() > 12) return;
    sweep([&] { return mentioned(best_).size() * 24; },
          [&](std::size_t i) {
            const Vertex v = mentioned(best_)[i / 24];
            return fitted(exchanged(best_, v, v - (v >> (i % 24))));
          });
  }

  /// This shortens paths and cycles.
  void contract_edges() {
    for (std::size_t run = (best_.size() + 7) / 8; run > 0; run /= 2) {
      sweep([&] { return (best_.size() + run - 1) / run; },
            [&](std::size_t i) {
              Trace trace = best_;
              for (std::size_t j = std::min((i + 1) * run, trace.size()); j-- > i * run;)
                trace = contracted(std::move(trace), j);
              return trace;
            });
    }
  }

  void lower_numbers() {
    const std::size_t steps = pool_ ? subtractions + 62 : subtractions;
    for (std::size_t slot = 0; slot < number_slots.size(); ++slot) {
      sweep_lines(steps, [&](std::size_t line, std::size_t step) {
        const Wide value = best_[line].*number_slots.at(slot);
        auto [least, most] = TraceRules().range(Argument::Type::value);
        for (const Argument& each : signature(best_[line].kind).arguments()) {
          if (each.is_number() && each.slot == slot)
            std::tie(least, most) = rules_.range(each.type);
        }
        if (value == 0) return Trace();
        const Wide wanted = lowered(value, step);
        const Wide lower = std::clamp<Wide>(wanted, least, most);
        if (wanted == value || lower == value) return Trace();
        Trace trace = best_;
        trace[line].*number_slots.at(slot) = static_cast<std::int64_t>(lower);
        return trace;
      });
    }
  }

  /// On a short trace: merges any two vertices, and changes any one of its vertices, alone or
  /// together with removing an operation.
  void rewire() {
    const auto n = static_cast<Vertex>(std::min<std::size_t>(12, std::get<1>(weight(best_))));
    sweep([&] { return std::size_t{n} * n; },
          [&](std::size_t i) {
            return i / n == i % n ? Trace() : merged(best_, Vertex(i / n), Vertex(i % n));
          });
    const std::size_t removals = best_.size() <= 12 && !pace_.frugal ? best_.size() : 1;
    sweep_lines(vertex_slots.size() * n * removals, [&](std::size_t line, std::size_t how) {
      const std::size_t removed = how % removals;
      const std::size_t slot = how / removals / n;
      if (slot >= vertex_arguments(best_[line].kind) || removed >= best_.size()) return Trace();
      Trace trace = best_;
      trace[line].*vertex_slots.at(slot) = Vertex(how / removals % n);
      return removed > 0 ? without(std::move(trace), removed, 1) : trace;
    });
  }

  /// Each update alone, with the link that it may need, and every question about its ends.
  [[nodiscard]] std::vector<Trace> lone_updates() const {
    std::vector<Trace> traces;
    const std::size_t stride = 1 + (best_.size() / (pace_.group_lines > 0 ? 2000 : 50));
    for (std::size_t i = best_.size(); i > stride; i -= stride) {
      const Op& op = best_[i - 1];
      if (is_query(op.kind) || vertex_arguments(op.kind) == 0) continue;
      Trace& trace =
          traces.emplace_back(Trace{{best_[0].kind, std::max({best_[0].u, op.u + 1, op.v + 1})}});
      if (signature(op.kind).need >= Need::edge) {
        rules_.fit_numbers(trace.emplace_back(
            Op{rules_.start() == Kind::vertices ? Kind::link : "add-edge"_op, op.u, op.v}));
      }
      trace.push_back(op);
      for (Op& question : questions_about(op, rules_)) trace.push_back(std::move(question));
    }
    return traces;
  }

  /// The trace with questions after each update, with and without one of its steps; and small cases
  /// on its vertices.
  std::vector<Trace> neighbours() {
    std::vector<Trace> traces;
    const Vertex count = best_[0].u;
    for (std::size_t left_out = 0; left_out < std::min<std::size_t>(best_.size(), 24); ++left_out) {
      const Trace rest = left_out == 0 ? best_ : without(best_, left_out, 1);
      if (count <= 8 && left_out > 0) traces.push_back(interrogated(conformed(rest), rules_));
      Trace& trace = traces.emplace_back();
      for (const Op& op : rest) {
        trace.push_back(op);
        if (is_query(op.kind) || vertex_arguments(op.kind) == 0 || rules_.one_tree) continue;
        for (Op& question : questions_about(op, rules_)) trace.push_back(std::move(question));
      }
    }
    std::rotate(traces.begin(), traces.begin() + 1, traces.end());
    Vertices names = mentioned(best_);
    for (std::size_t changes = 1; changes <= 3 && changes + 2 < best_.size() && !names.empty();
         ++changes) {
      for (const Trace& history : edge_histories(changes, rules_)) {
        random_.shuffle(names);
        if (history[0].u <= names.size())
          traces.push_back(relabelled(interrogated(history, rules_), names, count));
      }
    }
    return traces;
  }

  /// A fault that needs some inner shape, as of a splay tree, may show on fewer vertices only in a
  /// way that no one edit leads to.
  std::vector<Trace> redrawings() {
    std::vector<Trace> traces;
    if (best_.size() > 30 || starts_of(best_).size() > 1 || mentioned(best_).empty()) return traces;
    while (traces.size() < (pace_.group_lines > 0 ? 1000U : 200U))
      traces.push_back(redrawn(best_, rules_, random_));
    sort_by(traces, [](const Trace& trace) { return trace.size(); });
    return traces;
  }

  const TraceRules& rules_;
  const SkipRule& skip_rule_;
};

}  // namespace

Shrunk shrink(Trace failing, const Trials<Trace>& trials, const TraceRules& rules,
              const SkipRule& skip_rule, const ShrinkPace<Trace>& pace) {
  const bool minimal = TraceShrinker(failing, trials, pace, rules, skip_rule).run();
  return {std::move(failing), minimal};
}

Shrunk shrink(Trace failing, const std::function<Trial(const Trace&)>& trial,
              const ShrinkOptions& options) {
  const Trials<Trace> in_turn = [&](std::span<const Trace> traces) {
    std::vector<Trial> results;
    for (const Trace& trace : traces) results.push_back(trial(trace));
    return results;
  };
  return shrink(std::move(failing), in_turn, options.rules, {},
                {.group_lines = options.group_lines, .frugal = options.frugal});
}

std::optional<Simplifications> Simplifications::next() {
  const Trials<Trace> none;
  Trace trace = *trace_;
  while (lines_left_ > 0 && (!wrapped_ || place_ < start_)) {
    Trace simpler = TraceShrinker(trace, none, {}, *rules_, {}).pick(place_);
    if (simpler.empty()) {
      if (std::exchange(wrapped_, true)) break;
      place_ = {};
      continue;
    }
    Simplifications child(std::move(simpler), rules_, 0);
    child.start_ = child.place_ = place_;
    ++place_.edit;
    if (!offered_.insert(fingerprint(child.trace())).second) continue;
    child.lines_left_ = lines_left_ -=
        std::min(lines_left_, child.trace().size() + lines_of_a_trial);
    return child;
  }
  return std::nullopt;
}

std::optional<Simplifications> Simplifications::polished(
    const std::function<bool(const Trace&)>& fails) {
  const auto trial = [&](const Trace& candidate) {
    if (lines_left_ < candidate.size() + lines_of_a_trial) return Trial::give_up;
    lines_left_ -= candidate.size() + lines_of_a_trial;
    return fails(candidate) ? Trial::fails : Trial::passes;
  };
  if (lines_left_ == 0) return std::nullopt;
  Trace best = shrink(*trace_, trial, {.rules = *rules_, .group_lines = 2000}).trace;
  if (!(weight(best) < weight(*trace_))) return std::nullopt;
  return Simplifications(std::move(best), rules_, 0);
}

}  // namespace funseqset::harness
