funseqset_tests(checker_tests QUICK BRIEF FILES
  forest_checker_test:checkers path_checker_test:checkers fold_checker_test:checkers
  graph_checker_test:checkers outage_checker_test:checkers oracle_test:checkers meaning_test:checkers)
funseqset_tests(runner_tests QUICK LINK funseqset_swarm funseqset_engines FILES
  lockstep_test:harness drill_test:harness trace_test:harness swarm_test:swarm reference_test:checkers)
funseqset_tests(harness_tests LINK funseqset_formats funseqset_solutions FILES
  formats_test:harness format_file_test:harness scaling_test:harness census_test:swarm)
target_compile_definitions(harness_tests PRIVATE FUNSEQSET_CORPUS="${PROJECT_SOURCE_DIR}/corpus")
funseqset_tests(adapter_tests BRIEF FILES adapter_test:adapter)
