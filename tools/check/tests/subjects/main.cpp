// Usage: test_subject STRUCTURE|FORMAT [FAULT]
#include <chrono>
#include <cstdlib>
#include <random>
#include <thread>

#include "docs/examples/my_forest.hpp"
#include "harness/serve.hpp"
#include "tools/check/tests/subjects/lazy_link_cut.hpp"
#include "tools/check/tests/subjects/levels.hpp"

namespace subjects {
namespace {

/// Parent pointers, with the faults that have misled `check` itself.
class Plain {
 public:
  explicit Plain(std::size_t count) : forest_(count) {}

  void link(std::size_t u, std::size_t v) {
    if (planted("low-byte") || planted("modulo-1000") || planted("three-faults")) {
      const std::size_t modulus = planted("modulo-1000") ? 1000 : 256;
      u %= modulus;
      v %= modulus;
    }
    if (!forest_.connected(u, v)) forest_.link(u, v);
    edges_.emplace(u, v);
  }

  void cut(std::size_t u, std::size_t v) {
    const bool backwards = edges_.erase({u, v}) == 0;
    if (backwards && edges_.erase({v, u}) == 0) return;
    if (backwards && planted("three-faults")) return;
    if (loses(u, v)) return;
    if (backwards && planted("any-symptom")) return misbehave(u + v);
    if (planted("endless") && edges_.size() > 1 && forest_.root(u) == u) misbehave(1);
    forest_.cut(u, v);
  }

  bool connected(std::size_t u, std::size_t v) {
    if (planted("three-faults") && u == v) std::abort();
    return forest_.connected(u, v);
  }

 protected:
  [[nodiscard]] std::ptrdiff_t degree(std::size_t v) const {
    return std::ranges::count_if(
        edges_, [&](const auto& edge) { return edge.first == v || edge.second == v; });
  }

 private:
  /// Whether it ignores the cut of an edge that it has just forgotten.
  [[nodiscard]] bool loses(std::size_t u, std::size_t v) const {
    if (fault.starts_with("busy-ends") && degree(u) >= 3 && degree(v) >= 3) {
      std::cout.flush();
      if (planted("busy-ends-crash")) std::abort();
      return true;
    }
    if (!fault.starts_with("loses-") || degree(u) < 3) return false;
    static std::mt19937 luck(
        unsigned(std::stoul(std::getenv("LUCK"))));  // NOLINT(concurrency-mt-unsafe)
    static const bool unlucky_run = luck() % 4 == 0;
    if (planted("loses-cuts-in-one-run-of-4")) return unlucky_run;
    return luck() % (planted("loses-one-cut-in-10") ? 10 : 50) == 0;
  }

  /// Returns, hangs or crashes, as a stray pointer might.
  static void misbehave(std::size_t chance) {
    if (chance % 3 == 1) std::this_thread::sleep_for(std::chrono::hours(1));
    if (chance % 3 == 2) std::abort();
  }

  MyForest forest_;
  std::set<std::pair<std::size_t, std::size_t>> edges_;
};

/// Two faults: it keeps values in 32 bits, and miscounts at a vertex of four edges.
class Narrow : public Plain {
 public:
  explicit Narrow(std::size_t count) : Plain(count), values_(count) {}

  void set_value(std::size_t v, std::int64_t value) { values_[v] = std::int32_t(value); }
  std::int64_t tree_fold(std::size_t v) {
    std::int64_t sum = degree(v) == 4 ? 1 : 0;
    for (std::size_t u = 0; u < values_.size(); ++u) sum += connected(u, v) ? values_[u] : 0;
    return sum;
  }

 private:
  std::vector<std::int32_t> values_;
};

}  // namespace
}  // namespace subjects

int main(int argc, char** argv) {
  using namespace subjects;
  using funseqset::harness::adapt;
  const std::vector<std::string_view> words(argv, argv + argc);
  const std::string_view what = words.at(1);
  if (words.size() > 2) fault = words[2];
  std::ios::sync_with_stdio(false);
  std::cin.tie(nullptr);
  if (what == "plain") return serve(adapt<Plain>(""));
  if (what == "narrow") return serve(adapt<Narrow>(""));
  if (what == "link-cut") return serve(adapt<LazyLinkCut>(""));
  if (what == "levels") return serve(adapt<Levels>(""));
  return solve(what) ? 0 : 2;
}
