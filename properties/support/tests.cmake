# How tests get their programs and labels. Each test has the label of its topic, and that of its part:
# library, suite or tools. Those that scripts/test runs are also `quick`, and the long ones `heavy`.
find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Threads REQUIRED)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

# `main`, with other people's headers compiled once. The library's must not be among them: CMake makes
# a precompiled header a system header, which gets no warnings and no coverage.
function(funseqset_test_main name)
  add_library(${name} STATIC EXCLUDE_FROM_ALL ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/test_main.cpp)
  target_link_libraries(${name} PUBLIC
    funseqset_properties GTest::gtest rapidcheck rapidcheck_gtest Threads::Threads)
  target_precompile_headers(${name} PRIVATE
    <algorithm> <array> <chrono> <functional> <map> <memory> <optional> <random> <ranges> <set> <span>
    <string> <variant> <vector> <gtest/gtest.h> <rapidcheck.h> <rapidcheck/gtest.h>)
  target_compile_options(${name} PUBLIC ${ARGN})
  target_compile_definitions(${name} PUBLIC FUNSEQSET_NO_FORCED_INLINING)
endfunction()

# Most tests run for less time than it takes to optimise them. Those are marked BRIEF.
funseqset_test_main(funseqset_test_main)
funseqset_test_main(funseqset_brief_test_main ${funseqset_brief})

# The target LABEL-tests builds what the tests with that label need, and no more. labels.txt lists them.
file(WRITE ${PROJECT_BINARY_DIR}/labels.txt "")
function(funseqset_needed labels)
  foreach(label IN LISTS labels)
    if(NOT TARGET ${label}-tests)
      add_custom_target(${label}-tests)
      file(APPEND ${PROJECT_BINARY_DIR}/labels.txt "${label}\n")
    endif()
    if(ARGN)
      add_dependencies(${label}-tests ${ARGN})
    endif()
  endforeach()
endfunction()

# funseqset_test(NAME LABELS LABEL... [NEEDS TARGET...] [PRINTS REGEX] COMMAND WORD...)
function(funseqset_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" PRINTS "LABELS;NEEDS;COMMAND")
  add_test(NAME ${name} COMMAND ${arg_COMMAND})
  set_tests_properties(${name} PROPERTIES LABELS "${arg_LABELS}" COST 100)
  if(arg_PRINTS)
    set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION "${arg_PRINTS}")
  endif()
  list(GET arg_COMMAND 0 program)
  if(TARGET ${program} AND NOT program STREQUAL Python3::Interpreter)
    list(APPEND arg_NEEDS ${program})
  endif()
  funseqset_needed("${arg_LABELS}" ${arg_NEEDS})
endfunction()

# Before commands with `then` between, it fails unless they pass, and hit every reach mark between them.
set(funseqset_must_reach Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/fuzz/campaign/marks.py)

# funseqset_tests(PROGRAM [BRIEF] LABELS LABEL... FILES FILE:TOPIC... [LINK LIBRARY...] [WITHOUT SUITE])
# The files are compiled as one, so that they share their headers and what they instantiate. Where
# there are several, each keeps its names in a namespace of its own. Suites named Heavy* are the long
# ones. ctest is not told of the suite after WITHOUT.
function(funseqset_tests program)
  cmake_parse_arguments(arg BRIEF WITHOUT "LABELS;FILES;LINK" ${ARGN})
  set(main funseqset_test_main)
  if(arg_BRIEF)
    set(main funseqset_brief_test_main)
  endif()
  add_executable(${program})
  target_link_libraries(${program} PRIVATE ${main} ${arg_LINK})
  target_precompile_headers(${program} REUSE_FROM ${main})
  set_target_properties(${program} PROPERTIES UNITY_BUILD ${FUNSEQSET_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  funseqset_needed("${arg_LABELS}" ${program})
  set(topics "")
  set(labels ${arg_LABELS})
  foreach(entry IN LISTS arg_FILES)
    string(REPLACE ":" ";" entry ${entry})
    list(POP_FRONT entry file topic)
    target_sources(${program} PRIVATE ${file}.cpp)
    funseqset_needed(${topic} ${program})
    cmake_path(GET file FILENAME file)
    list(APPEND topics ${file} ${topic})
    list(APPEND labels ${topic})
  endforeach()

  set(listed ${CMAKE_CURRENT_BINARY_DIR}/${program})
  add_custom_command(TARGET ${program} POST_BUILD BYPRODUCTS ${listed}.tests.cmake VERBATIM
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:${program}> "-DLABELS=${arg_LABELS}" "-DTOPICS=${topics}"
            -DWITHOUT=${arg_WITHOUT} -DOUT=${listed}.tests.cmake -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/list_tests.cmake)
  # Until it is built, a test that fails stands in its place.
  file(WRITE ${listed}.cmake "include([[${listed}.tests.cmake]] OPTIONAL RESULT_VARIABLE built)
if(NOT built)
  add_test(NotBuilt.${program} ${program}-is-not-built)
  set_tests_properties(NotBuilt.${program} PROPERTIES LABELS [[${labels}]])
endif()\n")
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES ${listed}.cmake)
endfunction()
