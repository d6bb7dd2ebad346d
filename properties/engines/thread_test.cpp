// Threads read, branch from and drop shared versions of each engine. Meant for ThreadSanitizer.
#include <gtest/gtest.h>

#include <latch>
#include <mutex>
#include <thread>

#include "harness/engines/engines.hpp"
#include "harness/generate/random.hpp"
#include "harness/runner/referee.hpp"
#include "oracle/reference/tour_model.hpp"

namespace funseqset::properties {
namespace {

using namespace harness;

constexpr Vertex n = 40;
constexpr int thread_count = 4;

struct Version {
  std::unique_ptr<Engine> engine;
  oracle::TourModel model;
};

/// The lock guards the pointers alone: versions are read, copied and destroyed outside it.
class Shelf {
 public:
  explicit Shelf(const std::shared_ptr<const Version>& first) : slots_(3, first) {}
  std::shared_ptr<const Version> take(Random& random) {
    const std::scoped_lock lock(mutex_);
    return slots_[random.below(slots_.size())];
  }
  void put(Random& random, std::shared_ptr<const Version> version) {
    const std::scoped_lock lock(mutex_);
    slots_[random.below(slots_.size())].swap(version);
  }

 private:
  std::mutex mutex_;
  std::vector<std::shared_ptr<const Version>> slots_;
};

void update(Version& version, Random& random) {
  const Tour& tour = version.model.tour(random.below(n));
  const auto [u, v] = tour[random.below(tour.size())];
  const Op op = random.one_in(4) ? Op{Kind::cut, u, v} : Op{Kind::link, u, random.below(n)};
  version.engine->apply(op);
  apply(op, version.model);
}

void expect_right(const Version& version, Random& random) {
  const Vertex v = random.below(n);
  EXPECT_TRUE(version.engine->apply({Kind::tour, v}) == Answer(version.model.tour(v)));
}

TEST(Threads, ShareAPoolOfVersions) {
  for (const EngineSpec& spec : basic_engines()) {
    Shelf shelf(std::make_shared<const Version>(Version{spec.make(n), oracle::TourModel(n)}));
    std::vector<std::jthread> threads;
    threads.reserve(thread_count);
    for (int t = 0; t < thread_count; ++t) {
      threads.emplace_back([&shelf, random = Random(std::uint64_t(t))]() mutable {
        for (int round = 0; round < 150; ++round) {
          std::shared_ptr<const Version> shared = shelf.take(random);
          expect_right(*shared, random);
          Version own{shared->engine->clone(), shared->model};
          shared.reset();
          for (int i = 0; i < 3; ++i) update(own, random);
          expect_right(own, random);
          shelf.put(random, std::make_shared<const Version>(std::move(own)));
        }
      });
    }
  }
}

/// No lock orders the threads here, so only the library's own counts can. The last one left finds
/// itself the sole owner, and writes in place what the others have been reading.
TEST(Threads, TheLastOwnerWritesInPlace) {
  for (const EngineSpec& spec : basic_engines()) {
    for (int round = 0; round < 10; ++round) {
      Random random{std::uint64_t(round)};
      Version base{spec.make(n), oracle::TourModel(n)};
      for (Vertex i = 0; i < n; ++i) update(base, random);
      std::latch start(thread_count + 1);
      std::vector<std::jthread> threads;
      threads.reserve(thread_count);
      for (int t = 0; t < thread_count; ++t) {
        threads.emplace_back([&start, t, own = Version{base.engine->clone(), base.model},
                              random = Random(random.next())]() mutable {
          start.arrive_and_wait();
          for (int i = 0; i < (t == 0 ? 100 : 3 * t); ++i) {
            expect_right(own, random);
            update(own, random);
          }
          own.engine.reset();
        });
      }
      base.engine.reset();
      start.count_down();
    }
  }
}

/// The nodes of the shared version owe an addition, which a query must not pay by writing.
TEST(Threads, FoldPathsOfOneVersionAndBranchFromIt) {
  for (const EngineSpec& spec : fold_engines()) {
    const std::unique_ptr<Engine> path = spec.make(n);
    for (Vertex v = 1; v < n; ++v) path->apply({Kind::link, v, v - 1});
    path->apply({"path-add"_op, 0, n - 1, 1});
    std::vector<std::jthread> threads(thread_count);
    for (std::jthread& thread : threads) {
      thread = std::jthread([&path] {
        for (Vertex v = 1; v < n; ++v) {
          const std::unique_ptr<Engine> own = path->clone();
          for (const Op& op :
               {Op{Kind::cut, v, v - 1}, {Kind::link, n - 1, 0}, {"path-add"_op, v, 0, 2}})
            own->apply(op);
          EXPECT_TRUE(path->apply({"path-sum"_op, v, 0}) == Answer(Wide{v + 1}));
          EXPECT_TRUE(own->apply({"path-sum"_op, v, 0}) == Answer(3 * Wide{n - v + 1}));
        }
      });
    }
  }
}

}  // namespace
}  // namespace funseqset::properties
