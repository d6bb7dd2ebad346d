# The properties for users' own forests. Users bring GoogleTest and RapidCheck themselves.
add_library(funseqset_properties INTERFACE)
add_library(funseqset::properties ALIAS funseqset_properties)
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
# Other people's headers are compiled once for all tests. The tests' own code is cheaper to run than
# to optimise; the engines that they link are optimised in full.
target_precompile_headers(funseqset_test_main PRIVATE
  <algorithm> <array> <chrono> <functional> <map> <memory> <optional> <random> <ranges> <set> <span>
  <string> <variant> <vector> <gtest/gtest.h> <rapidcheck.h> <rapidcheck/gtest.h>)
target_compile_options(funseqset_test_main PUBLIC $<$<CONFIG:Release>:-O1>)
target_compile_definitions(funseqset_test_main PUBLIC FUNSEQSET_NO_FORCED_INLINING)

# Each test of NAME.cpp becomes a ctest test with the label. Those of suites named Heavy* get
# "heavy" instead, and are left out of instrumented runs.
function(funseqset_test name label)
  include(GoogleTest)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE funseqset_test_main ${ARGN})
  target_precompile_headers(${name} REUSE_FROM funseqset_test_main)
  gtest_discover_tests(${name} TEST_FILTER "-Heavy*" DISCOVERY_TIMEOUT 60
                       TEST_LIST light_tests PROPERTIES LABELS ${label})
  gtest_discover_tests(${name} TEST_FILTER "Heavy*" DISCOVERY_TIMEOUT 60
                       TEST_LIST heavy_tests PROPERTIES LABELS "heavy-${label}" COST 100)
endfunction()

add_library(funseqset_allocations OBJECT allocations.cpp)
target_link_libraries(funseqset_allocations PRIVATE funseqset_properties)

add_subdirectory(library)
add_subdirectory(building)
add_subdirectory(suite)
add_subdirectory(interleaving)
