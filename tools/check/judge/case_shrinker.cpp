// The edits that make a case small. Each candidate costs a process, so the boldest come first.
#include "tools/check/judge/case_edits.hpp"
#include "tools/check/judge/solution.hpp"

namespace funseqset::harness {
namespace {

class CaseShrinker : public Shrinker<Case> {
 public:
  CaseShrinker(Case& failing, const Trials<Case>& trials, const ShrinkPace<Case>& pace,
               const Solution& solution)
      : Shrinker(failing, trials, pace), solution_(solution), format_(*solution.format) {}

 private:
  using Count = std::function<std::size_t(Test&)>;

  [[nodiscard]] Case conformed(const Case& tests) const override {
    return solution_.conformed(tests);
  }
  [[nodiscard]] bool large() const { return length(best_) > most_steps_shown; }

  /// Tries edits 0 to count - 1 on each test.
  void sweep_tests(const Count& count, const std::function<void(Test&, std::size_t)>& edit) {
    for (std::size_t t = 0; t < best_.size(); ++t) {
      sweep([&] { return t < best_.size() ? count(best_[t]) : 0; },
            [&](std::size_t i) {
              Case tests = best_;
              edit(tests[t], i);
              return tests;
            });
    }
  }
  void sweep_tests(std::size_t count, const std::function<void(Test&, std::size_t)>& edit) {
    sweep_tests([=](Test& /*test*/) { return count; }, edit);
  }

  /// Edits ever shorter runs of items. In a large case, that ends once it no longer helps.
  void sweep_runs(const Count& items,
                  const std::function<void(Test&, std::size_t, std::size_t)>& edit) {
    const auto most = [&] { return std::ranges::max(best_ | std::views::transform(items)); };
    for (std::size_t run = most(), idle = 0; run > 0;
         run = std::min(most(), run > 3 ? (run + 1) / 2 : run - 1)) {
      if (large() && idle >= 5) return;
      const std::size_t before = accepted_;
      const std::size_t stride = run > 3 || most() > 30 ? run : 1;
      sweep_tests([&](Test& test) { return (items(test) + stride - 1) / stride; },
                  [&](Test& test, std::size_t i) {
                    edit(test, i * stride, std::min((i * stride) + run, items(test)));
                  });
      idle = accepted_ == before ? idle + 1 : std::min<std::size_t>(idle, 3);
    }
  }

  /// The last line is where it failed, and is often enough, or is with the updates.
  void begin() override {
    remove_tests();
    sweep_tests(2, [&](Test& test, std::size_t how) {
      for (Line& line : test.lines) {
        const bool asks =
            std::ranges::all_of(format_.queries[line.query].steps, is_query, &Step::kind);
        line.dropped = &line != &test.lines.back() && (how == 0 || asks);
      }
    });
  }

  void remove_tests() {
    for (std::size_t run = best_.size() / 2; run > 0; run /= 2) {
      sweep([&] { return (best_.size() + run - 1) / run; },
            [&](std::size_t i) {
              Case tests = best_;
              tests.erase(tests.begin() + std::ptrdiff_t(i * run),
                          tests.begin() + std::ptrdiff_t(std::min((i + 1) * run, tests.size())));
              return tests;
            });
    }
  }

  void remove_steps() override {
    remove_tests();
    sweep_runs([](Test& test) { return test.lines.size(); },
               [](Test& test, std::size_t first, std::size_t last) {
                 while (first < last) test.lines[first++].dropped = true;
               });
    const auto listed = [](Test& test) {
      return length(test) - 1 - test.values.size() - test.edges.size() - test.lines.size();
    };
    sweep_runs(listed, [](Test& test, std::size_t first, std::size_t last) {
      std::size_t item = 0;
      for (Line& line : test.lines)
        std::erase_if(line.list, [&](std::int64_t) {
          const std::size_t at = item++;
          return at >= first && at < last;
        });
    });
    remove_vertices();
    if (format_.given != Format::Given::graph) return;
    sweep_runs([](Test& test) { return test.edges.size(); },
               [](Test& test, std::size_t first, std::size_t last) {
                 while (first < last) test.edges[first++].u = test.vertices;
               });
  }

  void remove_vertices() {
    sweep_tests(3, [&](Test& test, std::size_t how) {
      // Where only the number of lines matters, one of them will do for all.
      const auto asks = [&](const Line& line) { return format_.queries[line.query].answers(); };
      const auto first = std::ranges::find_if(test.lines, asks);
      if (how == 2 && first != test.lines.end()) std::ranges::fill(test.lines, Line(*first));
      keep_only(format_, test, needed_vertices(format_, test, how == 1), [](Vertex) { return 0U; });
    });
    // A fault may need a count that nothing else in the case explains.
    sweep_tests(48, [&](Test& test, std::size_t i) {
      const Vertex drop = i < 24 ? test.vertices >> (1 + i) : 0;
      std::vector<bool> kept(test.vertices - drop, true);
      kept.resize(test.vertices);
      if (drop > 0) keep_only(format_, test, kept, [=](Vertex v) { return v - std::min(v, drop); });
      for (std::size_t j = i >= 24 && large() ? test.lines.size() >> (i - 23) : 0; j-- > 0;)
        test.lines[j].dropped = true;
    });
    for (const bool backwards : {false, true}) {
      if (backwards && (large() || format_.values.empty())) break;  // only the values differ
      sweep_runs([](Test& test) { return test.edges.size() + test.lines.size(); },
                 [&](Test& test, std::size_t first, std::size_t last) {
                   contract(test, first, last, backwards);
                 });
    }
  }

  void contract(Test& test, std::size_t first, std::size_t last, bool backwards) const {
    const std::vector<Pair> ends = joins_in(format_, test);
    oracle::UnionFind sets(test.vertices);
    for (std::size_t i = first; i < last; ++i) {
      const auto [u, v] = ends[i];
      backwards ? sets.join(v, u) : sets.join(u, v);
      if (u != v && i >= test.edges.size()) test.lines[i - test.edges.size()].dropped = true;
    }
    merge(format_, test, sets);
  }

  void edit_in_every_way() override {
    remove_steps();
    const auto numbers = [&](Test& test) { return numbers_in(format_, test).size(); };
    sweep_runs(numbers, [&](Test& test, std::size_t first, std::size_t last) {
      for (const auto places = numbers_in(format_, test); first < last;) *places[first++] = 0;
    });
    if (large()) return;
    if (length(best_) <= 40) rewire();
    sweep_tests([&](Test& test) { return numbers(test) * subtractions; },
                [&](Test& test, std::size_t i) {
                  std::int64_t& x = *numbers_in(format_, test)[i / subtractions];
                  x = std::int64_t(lowered(x, i % subtractions));
                });
  }

  /// On a short case: removes any two lines, merges any two vertices, and changes any one vertex.
  void rewire() {
    sweep_tests([](Test& test) { return test.lines.size() * test.lines.size(); },
                [](Test& test, std::size_t i) {
                  test.lines[i / test.lines.size()].dropped = true;
                  test.lines[i % test.lines.size()].dropped = true;
                });
    const Vertex n = std::min(12U, most_vertices(best_));
    sweep_tests(std::size_t{n} * n, [&](Test& test, std::size_t i) {
      oracle::UnionFind sets(test.vertices);
      sets.join(Vertex(i / n) % test.vertices, Vertex(i % n) % test.vertices);
      merge(format_, test, sets);
    });
    sweep_tests(
        [&](Test& test) {
          return n * (vertices_in(format_, test).size() + (2 * test.edges.size()) + 1);
        },
        [&](Test& test, std::size_t i) {
          const std::vector<std::int64_t*> places = vertices_in(format_, test);
          const auto v = Vertex(i % n);
          if (i / n < places.size()) return void(*places[i / n] = v);
          const std::size_t end = (i / n) - places.size();
          if (end == 2 * test.edges.size()) return void(test.root = v);
          (end % 2 == 0 ? test.edges[end / 2].u : test.edges[end / 2].v) = v;
        });
  }

  /// Fresh cases with the same kinds of line, on no more vertices.
  bool look_nearby() override {
    const Vertex most = most_vertices(best_);
    if (length(best_) > 40 || length(best_) < 4) return false;
    std::vector<Case> fresh;
    for (Vertex i = 0; i < 96; ++i) {
      const Recipe recipe{.seed = random_.next(),
                          .vertices = 1 + (i * std::min(most, 8U) / 96),
                          .operations = 60,
                          .rules = solution_.options.rules,
                          .swarm = true};
      for (Test& test : fresh.emplace_back(generate_case(format_, recipe))) {
        for (Line& line : test.lines)
          line.dropped = std::ranges::count(best_.back().lines, line.query, &Line::query) == 0;
      }
    }
    return restart_from(std::move(fresh));
  }

  const Solution& solution_;
  const Format& format_;
};

}  // namespace

bool Solution::shrink(Case& tests, const Trials<Case>& trials, const ShrinkPace<Case>& pace) const {
  return CaseShrinker(tests, trials, pace, *this).run();
}

}  // namespace funseqset::harness
