add_library(funseqset_cli_options OBJECT options.cpp)
target_link_libraries(funseqset_cli_options PRIVATE funseqset_formats CLI11::CLI11)
target_compile_definitions(funseqset_cli_options PRIVATE FUNSEQSET_VERSION="${PROJECT_VERSION}")
target_compile_options(funseqset_cli_options PRIVATE $<$<CONFIG:Release>:-O0>)

add_executable(funseqset_cli
  check.cpp check_input.cpp check_judge.cpp check_report.cpp check_scaling.cpp crash.cpp dot.cpp draw.cpp files.cpp formats.cpp
  fuzz_input.cpp generate.cpp main.cpp out_file.cpp run.cpp verify.cpp verify_campaign.cpp)
set_target_properties(funseqset_cli PROPERTIES OUTPUT_NAME funseqset)
target_link_libraries(funseqset_cli PRIVATE funseqset_cli_options funseqset_engines funseqset_formats
  funseqset_solutions funseqset_swarm)
funseqset_compile_by_folder(funseqset_cli)
target_compile_options(funseqset_cli PRIVATE $<$<CONFIG:Release>:-O1>)

# `check` finds the Python module from where it is itself, in a build as after an install. It puts that
# folder before the subject's own packages, so the folder holds nothing else. A second copy is where
# Debian's Python looks.
set(own_python_folder share/funseqset/python)
set(funseqset_python_folders ${own_python_folder} lib/python3/dist-packages)
set(funseqset_python_folders ${funseqset_python_folders} PARENT_SCOPE)
foreach(folder IN LISTS funseqset_python_folders)
  configure_file(../python/funseqset/_serve.py ${PROJECT_BINARY_DIR}/${folder}/funseqset.py COPYONLY)
endforeach()
target_compile_definitions(funseqset_cli PRIVATE FUNSEQSET_PYTHON_FOLDER="../${own_python_folder}")

if(NOT BUILD_TESTING)
  return()
endif()

find_package(Threads REQUIRED)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

add_executable(test_subject tests/subjects/main.cpp tests/subjects/solutions.cpp)
target_link_libraries(test_subject PRIVATE funseqset_serve)
funseqset_compile_by_folder(test_subject)
target_compile_options(test_subject PRIVATE $<$<CONFIG:Release>:-O1>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  target_link_options(test_subject PRIVATE -static-libstdc++ -static-libgcc)  # it starts so often
endif()

function(funseqset_command_test module class label)
  add_test(NAME Command.${class} COMMAND Python3::Interpreter -B -m unittest ${module}.${class}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/tests)
  funseqset_label(${label} Command.${class} NEEDS funseqset_cli test_subject)
  set_tests_properties(Command.${class} PROPERTIES COST 200
    ENVIRONMENT "PYTHONHASHSEED=1;FUNSEQSET=$<TARGET_FILE:funseqset_cli>;TEST_SUBJECT=$<TARGET_FILE:test_subject>")
endfunction()

funseqset_command_test(test_commands Commands quick-command)
funseqset_command_test(test_commands Campaign quick-command)
funseqset_command_test(test_commands Hardship heavy-command)
funseqset_command_test(test_subjects Subjects command)
funseqset_command_test(test_planted Faults heavy-command)
funseqset_command_test(test_planted Sound heavy-command)
funseqset_command_test(test_planted Manual quick-command)
funseqset_command_test(test_examples Outages manual)
funseqset_command_test(test_released Released quick-released)
funseqset_command_test(test_claims Claims quick-manual)
funseqset_command_test(test_layers Layers quick-layers)
funseqset_command_test(test_verdicts Verdicts heavy-command)
funseqset_command_test(test_verdicts Use heavy-command)
funseqset_command_test(test_structures Found heavy-command)
funseqset_command_test(test_structures Cleared heavy-command)
funseqset_command_test(test_structures Served command)
funseqset_command_test(test_full_size FullSize heavy-command)
funseqset_command_test(test_full_size Conventions command)
funseqset_command_test(test_formats Files quick-command)
funseqset_command_test(test_formats OwnProblems heavy-command)
funseqset_command_test(test_formats Against heavy-command)
funseqset_command_test(test_tools Inputs heavy-command)
funseqset_command_test(test_tools Judges heavy-command)
funseqset_command_test(test_tools Words command)
funseqset_command_test(test_reach Reach heavy-command)
funseqset_command_test(test_shrinking Shrinking heavy-command)

# The programs that the manual quotes.
foreach(example readme spanning_tree outages served my_forest_test my_forest_fuzz)
  add_executable(example_${example} ../docs/examples/${example}.cpp)
endforeach()
foreach(example readme spanning_tree outages)
  target_link_libraries(example_${example} PRIVATE funseqset)
  target_compile_options(example_${example} PRIVATE -O0)  # they run for an instant
endforeach()
target_link_libraries(example_served PRIVATE funseqset_serve)
target_link_libraries(example_my_forest_test PRIVATE funseqset_brief_test_main)
target_precompile_headers(example_my_forest_test REUSE_FROM funseqset_brief_test_main)
target_link_libraries(example_my_forest_fuzz PRIVATE funseqset_fuzzing_engine)
add_test(NAME Example.Readme COMMAND example_readme)
set_tests_properties(Example.Readme PROPERTIES PASS_REGULAR_EXPRESSION "^0 1\n$")
add_test(NAME Example.SpanningTree COMMAND example_spanning_tree)
set_tests_properties(Example.SpanningTree PROPERTIES PASS_REGULAR_EXPRESSION "^8 5\n$")
add_test(NAME Example.Subject
         COMMAND funseqset_cli check --seed 1 --steps 100000 -- $<TARGET_FILE:example_served>)
add_test(NAME Example.Properties COMMAND example_my_forest_test)
add_test(NAME Example.FuzzTarget
         COMMAND example_my_forest_fuzz ${PROJECT_SOURCE_DIR}/corpus/forest_ops)
funseqset_label(quick-manual Example.Readme NEEDS example_readme)
funseqset_label(manual Example.SpanningTree Example.Subject Example.Properties Example.FuzzTarget)
