# How tests get their programs and labels. A label starts with "quick-" in the tier that scripts/test
# runs, and with "heavy-" for a long test, which instrumented builds leave out.
include(GoogleTest)

add_custom_target(quick_tests)  # builds what that tier needs, and no more

# funseqset_label(LABEL TEST... [NEEDS TARGET...])
function(funseqset_label label)
  cmake_parse_arguments(arg "" "" NEEDS ${ARGN})
  set_tests_properties(${arg_UNPARSED_ARGUMENTS} PROPERTIES LABELS ${label})
  if(label MATCHES "^quick-" AND arg_NEEDS)
    add_dependencies(quick_tests ${arg_NEEDS})
  endif()
endfunction()

# funseqset_must_reach(NAME LABEL COMMAND... [then COMMAND...]...): a test that fails unless those
# commands pass, and hit every reach mark between them.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
function(funseqset_must_reach name label)
  add_test(NAME ${name} COMMAND ${funseqset_python} -B ${PROJECT_SOURCE_DIR}/scripts/fuzzing/marks.py ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS ${label} COST 100)
endfunction()
set(funseqset_python ${Python3_EXECUTABLE} CACHE INTERNAL "")

# A GoogleTest filter for the suites in a file.
function(funseqset_suites_in file result)
  set(start "^(TEST|TEST_F|TYPED_TEST|RC_GTEST_PROP|FUNSEQSET_TEST_FOREST)\\(([A-Za-z0-9]+),")
  file(READ ${file} text)
  string(REGEX MATCHALL "\n[A-Z_]+\\([A-Za-z0-9]+," suites "${text}")
  list(TRANSFORM suites STRIP)
  list(FILTER suites INCLUDE REGEX "${start}")
  list(TRANSFORM suites REPLACE "${start}" "\\2.*:\\2/*")
  list(REMOVE_DUPLICATES suites)
  set(${result} ${suites} PARENT_SCOPE)
endfunction()

# funseqset_tests(PROGRAM [QUICK] [BRIEF] FILES FILE:LABEL... [LINK LIBRARY...])
# The files are compiled as one, so that they share their headers and what they instantiate. Where
# there are several, each keeps its names in a namespace of its own. Each test
# gets its file's label, or the first file's if its suite is newer than the build folder. Suites named
# Heavy* are the long ones.
function(funseqset_tests program)
  cmake_parse_arguments(arg "QUICK;BRIEF" "" "FILES;LINK" ${ARGN})
  set(main funseqset_test_main)
  if(arg_BRIEF)
    set(main funseqset_brief_test_main)
  endif()
  add_executable(${program})
  target_link_libraries(${program} PRIVATE ${main} ${arg_LINK})
  target_precompile_headers(${program} REUSE_FROM ${main})
  set_target_properties(${program} PROPERTIES UNITY_BUILD ${FUNSEQSET_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  set(tier "")
  if(arg_QUICK)
    set(tier quick-)
    add_dependencies(quick_tests ${program})
  endif()

  set(labels "")
  foreach(entry IN LISTS arg_FILES)
    string(REGEX MATCH "^(.+):(.+)$" entry ${entry})
    set(label ${CMAKE_MATCH_2})
    target_sources(${program} PRIVATE ${CMAKE_MATCH_1}.cpp)
    funseqset_suites_in(${CMAKE_MATCH_1}.cpp suites)
    list(APPEND suites_of_${label} ${suites})
    list(APPEND labels ${label})
  endforeach()
  list(REMOVE_DUPLICATES labels)

  function(discover filter)
    list(JOIN filter ":" filter)
    string(REPLACE "-" "-Reach.*:" filter "${filter}")  # funseqset_must_reach runs those
    gtest_discover_tests(${program} TEST_FILTER "${filter}" DISCOVERY_TIMEOUT 60 PROPERTIES ${ARGN})
  endfunction()
  list(POP_FRONT labels first)
  set(taken "")
  foreach(label IN LISTS labels)
    set(suites ${suites_of_${label}})
    list(APPEND taken ${suites})
    discover("${suites}-Heavy*" LABELS ${tier}${label})
    list(FILTER suites INCLUDE REGEX "^Heavy")
    if(suites)
      discover("${suites}" LABELS heavy-${label} COST 100)
    endif()
  endforeach()
  discover("-Heavy*;${taken}" LABELS ${tier}${first})
  discover("Heavy*-${taken}" LABELS heavy-${first} COST 100)
endfunction()
