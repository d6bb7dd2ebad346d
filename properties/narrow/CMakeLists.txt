# The library's tests for a machine that the suite does not build on. It compiles GoogleTest too, since
# the installed one is for the host. scripts/check-platforms runs this with -m32.
cmake_minimum_required(VERSION 3.22)
project(narrow CXX)
enable_testing()
set(CMAKE_CXX_STANDARD 20)
set(root ${PROJECT_SOURCE_DIR}/../..)
set(EMULATOR "" CACHE STRING "What runs the programs, if this machine cannot")
set(GOOGLETEST_SOURCE /usr/src/googletest/googletest CACHE PATH "The folder with src/gtest-all.cc")

add_library(gtest STATIC ${GOOGLETEST_SOURCE}/src/gtest-all.cc ${GOOGLETEST_SOURCE}/src/gtest_main.cc)
target_include_directories(gtest PRIVATE ${GOOGLETEST_SOURCE})

include_directories(${root} ${root}/src)
add_compile_definitions(FUNSEQSET_ASSERTIONS)
add_compile_options(-Og -Wall -Wextra -Werror)
foreach(path graph/boost_graph types/conversions forest/cost forest/forest paper/paper_forest forest/table)
  cmake_path(GET path FILENAME name)
  add_executable(${name} ../${path}_test.cpp)
  target_link_libraries(${name} gtest)
  add_test(NAME ${name} COMMAND ${EMULATOR} $<TARGET_FILE:${name}> --gtest_filter=-Heavy*)
endforeach()
foreach(name cost table)
  target_sources(${name} PRIVATE ../support/allocations.cpp)
endforeach()

add_executable(spanning_tree ${root}/docs/examples/spanning_tree.cpp)
add_test(NAME spanning_tree COMMAND ${EMULATOR} $<TARGET_FILE:spanning_tree>)
set_tests_properties(spanning_tree PROPERTIES PASS_REGULAR_EXPRESSION "^8 5\n$")
