# The properties for users' own forests. Users bring GoogleTest and RapidCheck themselves.
add_library(funseqset_properties INTERFACE)
add_library(funseqset::properties ALIAS funseqset_properties)
funseqset_headers(funseqset_properties INTERFACE)
target_link_libraries(funseqset_properties INTERFACE funseqset_harness)

if(NOT BUILD_TESTING)
  return()
endif()

find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Threads REQUIRED)

add_library(funseqset_test_main STATIC test_main.cpp)
target_link_libraries(funseqset_test_main PUBLIC
  funseqset_properties GTest::gtest rapidcheck rapidcheck_gtest Threads::Threads)

# Each test of NAME.cpp becomes a ctest test with the label. Those of suites named Heavy* get
# "heavy" instead, and are left out of instrumented runs.
function(funseqset_test name label)
  include(GoogleTest)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE funseqset_test_main ${ARGN})
  gtest_discover_tests(${name} TEST_FILTER "-Heavy*" DISCOVERY_TIMEOUT 60
                       TEST_LIST light_tests PROPERTIES LABELS ${label})
  gtest_discover_tests(${name} TEST_FILTER "Heavy*" DISCOVERY_TIMEOUT 60
                       TEST_LIST heavy_tests PROPERTIES LABELS "heavy-${label}" COST 100)
endfunction()

add_library(funseqset_allocations OBJECT allocations.cpp)
target_link_libraries(funseqset_allocations PRIVATE funseqset_properties)

funseqset_test(finger_tree_test finger-tree)
funseqset_test(spine_test finger-tree)
funseqset_test(annotation_test laws)
funseqset_test(paper_forest_test examples)
funseqset_test(forest_test examples)
funseqset_test(forest_laws_test laws)
funseqset_test(engine_laws_test laws funseqset_engines)
funseqset_test(state_machine_test state-machine funseqset_engines)
funseqset_test(swarm_test swarm funseqset_engines)
funseqset_test(geometry_test swarm)
funseqset_test(exhaustive_test exhaustive funseqset_engines)
funseqset_test(cost_test cost funseqset_allocations)
funseqset_test(endurance_test endurance funseqset_allocations)
funseqset_test(injection_test injection funseqset_engines funseqset_allocations)
funseqset_test(thread_test threads funseqset_engines)
funseqset_test(oracle_test checkers)
funseqset_test(forest_checker_test checkers)
funseqset_test(lockstep_test harness funseqset_engines)
funseqset_test(trace_test harness)
funseqset_test(scaling_test harness funseqset_subjects)
funseqset_test(adapter_test adapter)
