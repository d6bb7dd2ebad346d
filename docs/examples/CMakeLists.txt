cmake_minimum_required(VERSION 3.22)
project(my_forest CXX)
enable_testing()

find_package(funseqset REQUIRED COMPONENTS suite)
find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
add_compile_options(-O1 -g -fsanitize=address,undefined)
add_link_options(-fsanitize=address,undefined)

add_executable(my_forest_test my_forest_test.cpp)
target_link_libraries(my_forest_test funseqset::properties GTest::gtest_main rapidcheck_gtest rapidcheck)
gtest_discover_tests(my_forest_test)

if(CMAKE_CXX_COMPILER_ID MATCHES Clang)  # libFuzzer comes with clang
  add_executable(my_forest_fuzz my_forest_fuzz.cpp)
  target_compile_options(my_forest_fuzz PRIVATE -fsanitize=fuzzer -fno-sanitize-recover=all)
  target_link_libraries(my_forest_fuzz funseqset::fuzz -fsanitize=fuzzer)
endif()
