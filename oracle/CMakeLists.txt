add_library(funseqset_oracle STATIC
  boost/oracle.cpp reference/cached_graph.cpp reference/world.cpp
  reference/fixed_tree.cpp reference/reference.cpp reference/top_tree.cpp reference/tour_model.cpp
  reference/treap_tours.cpp
  checkers/call_checker.cpp checkers/hard_numbers.cpp checkers/outage_checker.cpp
  checkers/screening_checker.cpp checkers/tour_checker.cpp)
set_target_properties(funseqset_oracle PROPERTIES UNITY_BUILD ${FUNSEQSET_UNITY} UNITY_BUILD_BATCH_SIZE 0)
add_library(funseqset::oracle ALIAS funseqset_oracle)
target_include_directories(funseqset_oracle PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(funseqset_oracle PUBLIC funseqset)
target_include_directories(funseqset_oracle SYSTEM PRIVATE ${FUNSEQSET_BOOST_INCLUDE_DIR})
target_compile_options(funseqset_oracle PRIVATE $<$<CONFIG:Release>:-O2>)  # most checks wait for it
# Older Boost derives from std::unary_function, which libc++ has removed.
target_compile_definitions(funseqset_oracle PRIVATE BOOST_NO_CXX98_FUNCTION_BASE)

if(BUILD_TESTING)
  funseqset_tests(checker_tests BRIEF LABELS suite quick FILES
    tests/forest_checker_test:checkers tests/path_checker_test:checkers tests/fold_checker_test:checkers
    tests/graph_checker_test:checkers tests/outage_checker_test:checkers tests/oracle_test:checkers
    tests/meaning_test:checkers)
  funseqset_tests(reference_tests LABELS suite quick FILES tests/reference_test:checkers)
endif()
