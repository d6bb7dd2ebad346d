#include "bench/suites.hpp"

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  funseqset::bench::add_baseline_comparisons();
  funseqset::bench::add_copying_workloads();
  funseqset::bench::add_fold_workloads();
  funseqset::bench::add_graph_workloads();
  funseqset::bench::add_outage_workloads();
  funseqset::bench::add_path_workloads();
  funseqset::bench::add_paper_experiments();
  funseqset::bench::add_parallel_queries();
  funseqset::bench::add_version_workloads();
  funseqset::bench::add_weight_workloads();
  funseqset::bench::add_worst_cases();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
