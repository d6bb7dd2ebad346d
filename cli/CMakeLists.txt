add_executable(funseqset_cli
  check.cpp dot.cpp draw.cpp files.cpp fuzz_input.cpp generate.cpp main.cpp run.cpp verify.cpp)
set_target_properties(funseqset_cli PROPERTIES OUTPUT_NAME funseqset)
target_compile_definitions(funseqset_cli PRIVATE FUNSEQSET_VERSION="${PROJECT_VERSION}")
target_link_libraries(funseqset_cli PRIVATE funseqset_engines funseqset_subjects CLI11::CLI11)

if(NOT BUILD_TESTING)
  return()
endif()

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

function(funseqset_command_test module class label)
  add_test(NAME Command.${class} COMMAND Python3::Interpreter -B -m unittest ${module}.${class}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/tests)
  set_tests_properties(Command.${class} PROPERTIES
    LABELS ${label} COST 200 ENVIRONMENT FUNSEQSET=$<TARGET_FILE:funseqset_cli>)
endfunction()

funseqset_command_test(test_commands Commands command)
funseqset_command_test(test_commands Hardship heavy-command)
funseqset_command_test(test_subjects Subjects command)
funseqset_command_test(test_planted Faults heavy-command)
funseqset_command_test(test_planted Sound heavy-command)
funseqset_command_test(test_planted Manual command)

# The programs that the manual quotes.
foreach(example readme subject my_forest_test my_forest_fuzz)
  add_executable(example_${example} ../docs/examples/${example}.cpp)
endforeach()
target_link_libraries(example_readme PRIVATE funseqset)
target_link_libraries(example_my_forest_test PRIVATE funseqset_test_main)
target_link_libraries(example_my_forest_fuzz PRIVATE funseqset_fuzzing_engine)
add_test(NAME Example.Readme COMMAND example_readme)
set_tests_properties(Example.Readme PROPERTIES PASS_REGULAR_EXPRESSION "^0 1\n$")
add_test(NAME Example.Subject
         COMMAND funseqset_cli check --seed 1 --steps 100000 -- $<TARGET_FILE:example_subject>)
add_test(NAME Example.Properties COMMAND example_my_forest_test)
add_test(NAME Example.FuzzTarget
         COMMAND example_my_forest_fuzz ${PROJECT_SOURCE_DIR}/corpus/forest_ops)
set_tests_properties(Example.Readme Example.Subject Example.Properties Example.FuzzTarget
                     PROPERTIES LABELS manual)
