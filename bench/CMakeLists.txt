if(BUILD_TESTING)
  funseqset_tests(baseline_tests BRIEF LABELS suite FILES baselines_test:adapter)
endif()

if(FUNSEQSET_BENCHMARKS)
  find_package(benchmark REQUIRED)
  add_executable(benchmarks
    comparisons.cpp copies.cpp folds.cpp graphs.cpp heap_peak.cpp main.cpp outages.cpp
    paper_experiments.cpp parallel_queries.cpp paths.cpp versions.cpp weights.cpp worst_cases.cpp)
  target_include_directories(benchmarks SYSTEM PRIVATE ${FUNSEQSET_BOOST_INCLUDE_DIR})
  target_link_libraries(benchmarks PRIVATE funseqset_harness benchmark::benchmark)
  target_compile_options(benchmarks PRIVATE -O3 -UFUNSEQSET_ASSERTIONS -UFUNSEQSET_REACH_MARKS)
endif()
