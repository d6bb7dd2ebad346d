#include "bench/suites.hpp"

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  funseqset::bench::add_baseline_comparisons();
  funseqset::bench::add_paper_experiments();
  funseqset::bench::add_parallel_queries();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
