if(BUILD_TESTING)
  funseqset_test(baselines_test adapter)
endif()

if(FUNSEQSET_BENCHMARKS)
  find_package(benchmark REQUIRED)
  add_executable(benchmarks comparisons.cpp main.cpp paper_experiments.cpp parallel_queries.cpp)
  target_link_libraries(benchmarks PRIVATE funseqset_harness benchmark::benchmark)
endif()
