if(FUNSEQSET_CLI)
  # Only this compiles CLI11, and it runs for an instant.
  add_library(funseqset_options STATIC common/options.cpp)
  target_link_libraries(funseqset_options PUBLIC funseqset_harness PRIVATE CLI11::CLI11)
  target_compile_definitions(funseqset_options PUBLIC FUNSEQSET_CHECK=$<BOOL:${FUNSEQSET_CHECK}>
                                               PRIVATE FUNSEQSET_VERSION="${PROJECT_VERSION}")
  target_compile_options(funseqset_options PRIVATE $<$<CONFIG:Release>:-O0>)

  # With `verify`, which scripts/verify runs as a program of its own before the rest is built.
  add_library(funseqset_common OBJECT
    common/input_file.cpp common/out_file.cpp common/output.cpp common/run_command.cpp common/shell_quoted.cpp
    command/crash.cpp command/verify.cpp command/verify_generated.cpp)
  target_link_libraries(funseqset_common PUBLIC funseqset_options funseqset_engines)
  target_compile_options(funseqset_common PRIVATE ${funseqset_brief})
  add_executable(funseqset-verify EXCLUDE_FROM_ALL command/verify_main.cpp)
  target_link_libraries(funseqset-verify PRIVATE funseqset_common funseqset_failing_new)  # it counts bytes

  add_executable(funseqset_cli
    command/decode.cpp command/dot.cpp command/draw.cpp command/generate.cpp command/main.cpp command/run.cpp)
  target_link_libraries(funseqset_cli PRIVATE funseqset_common funseqset_swarm)
  set_target_properties(funseqset_cli PROPERTIES OUTPUT_NAME funseqset)
  set_target_properties(funseqset_common funseqset_cli PROPERTIES
    UNITY_BUILD ${FUNSEQSET_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endif()

if(FUNSEQSET_CHECK)
  add_subdirectory(check)
endif()

# The tests of the command use all of it.
if(NOT (BUILD_TESTING AND FUNSEQSET_CLI AND FUNSEQSET_CHECK))
  return()
endif()

add_executable(test_subject check/tests/subjects/main.cpp check/tests/subjects/solutions.cpp)
target_link_libraries(test_subject PRIVATE funseqset_serve)
funseqset_compile_by_folder(test_subject)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  target_link_options(test_subject PRIVATE -static-libstdc++ -static-libgcc)  # it starts so often
endif()

# funseqset_command_test(FOLDER MODULE CLASS LABEL...)
function(funseqset_command_test folder module class)
  set(needs funseqset_cli)
  if(folder STREQUAL check AND NOT quick IN_LIST ARGN)
    list(APPEND needs test_subject)
  endif()
  funseqset_test(Command.${class} LABELS tools ${ARGN} NEEDS ${needs}
    COMMAND Python3::Interpreter -B -m unittest ${module}.${class})
  set_tests_properties(Command.${class} PROPERTIES COST 200
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/tests
    ENVIRONMENT "PYTHONHASHSEED=1;PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/command/tests;\
FUNSEQSET=$<TARGET_FILE:funseqset_cli>;TEST_SUBJECT=$<TARGET_FILE:test_subject>")
endfunction()

funseqset_command_test(command test_commands Commands quick command)
funseqset_command_test(command test_commands Generated quick command)
funseqset_command_test(command test_commands Hardship heavy command)
funseqset_command_test(command test_released Released quick released)
if(CMAKE_BUILD_TYPE STREQUAL Release)  # it counts the quick tests, and runs no program of ours
  funseqset_command_test(command test_claims Claims quick manual)
  funseqset_needed("tools;manual" quick-tests)
endif()
funseqset_command_test(command test_layers Layers quick layers)
funseqset_command_test(command test_examples Outages manual)
funseqset_needed("tools;manual" example_outages)
funseqset_needed("tools;command" swarm_forest)

funseqset_command_test(check test_documented Documented manual)
funseqset_command_test(check test_planted Manual subjects)
funseqset_command_test(check test_formats Files quick subjects)
funseqset_command_test(check test_subjects Subjects subjects)
funseqset_command_test(check test_structures Served subjects)
funseqset_command_test(check test_members Members heavy subjects)
funseqset_command_test(check test_full_size Conventions subjects)
funseqset_command_test(check test_tools Words subjects)
funseqset_command_test(check test_planted Faults heavy subjects)
funseqset_command_test(check test_planted Sound heavy subjects)
funseqset_command_test(check test_verdicts Verdicts heavy subjects)
funseqset_command_test(check test_verdicts Use heavy subjects)
funseqset_command_test(check test_structures Found heavy subjects)
funseqset_command_test(check test_structures Cleared heavy subjects)
funseqset_command_test(check test_full_size FullSize heavy subjects)
funseqset_command_test(check test_formats OwnProblems heavy subjects)
funseqset_command_test(check test_formats Against heavy subjects)
funseqset_command_test(check test_tools Inputs heavy subjects)
funseqset_command_test(check test_tools Judges heavy subjects)
funseqset_command_test(check test_outcomes KeptFiles subjects)
funseqset_command_test(check test_outcomes Interruptions subjects)
funseqset_command_test(check test_outcomes Limits heavy subjects)
funseqset_command_test(check test_outcomes Table heavy subjects)
set_tests_properties(Command.Table PROPERTIES COST 400)  # it mostly waits, so it starts first
funseqset_command_test(check test_reach Reach heavy subjects)
funseqset_command_test(check test_shrinking Shrinking heavy subjects)
funseqset_test(Example.Subject LABELS tools manual NEEDS example_served
  COMMAND funseqset_cli check --seed 1 --steps 100000 -- $<TARGET_FILE:example_served>)
