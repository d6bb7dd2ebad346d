// Each benchmark is named SUITE/ENGINE/CASE/SIZE, and reports its figures as counters.
#pragma once

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <functional>
#include <map>
#include <string>

namespace funseqset::bench {

using Figures = std::map<std::string, double>;

/// Registers a whole experiment as one iteration. Small ones are repeated and averaged.
inline void add(const std::string& name, std::size_t rounds,
                const std::function<Figures()>& experiment) {
  const auto body = [=](benchmark::State& state) {
    malloc_trim(0);  // or this experiment would be scattered over what the last one freed
    while (state.KeepRunning()) {
      for (const auto& [figure, value] : experiment())
        state.counters[figure] += value / double(rounds);
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), body)
      ->Iterations(static_cast<benchmark::IterationCount>(rounds))
      ->Unit(benchmark::kMillisecond);
}

void add_baseline_comparisons();
void add_copying_workloads();
void add_fold_workloads();
void add_graph_workloads();
void add_outage_workloads();
void add_path_workloads();
void add_paper_experiments();
void add_parallel_queries();
void add_version_workloads();
void add_weight_workloads();
void add_worst_cases();

}  // namespace funseqset::bench
