# Other people's programs, and traces as their input.
add_library(funseqset_subjects STATIC EXCLUDE_FROM_ALL
  process/child.cpp process/interruption.cpp process/launcher.cpp process/process.cpp process/scratch.cpp
  process/watch.cpp search/bans.cpp search/outcome.cpp search/verdict.cpp
  traces/diagnosis.cpp traces/families.cpp traces/scaling.cpp traces/trace_subject.cpp)
find_package(Threads REQUIRED)
target_link_libraries(funseqset_subjects PUBLIC funseqset_harness Threads::Threads)

# Judges' cases.
add_library(funseqset_cases STATIC EXCLUDE_FROM_ALL
  judge/case/case.cpp judge/case/case_player.cpp judge/case/case_reader.cpp judge/case/format.cpp
  judge/generate/cases.cpp judge/generate/given_edges.cpp judge/generate/random_case.cpp
  judge/generate/valid_case.cpp judge/generate/workload_test.cpp judge/generate/workloads.cpp)
target_link_libraries(funseqset_cases PUBLIC funseqset_harness)

file(GLOB files CONFIGURE_DEPENDS judge/format/built_in/*.toml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
set(entries "")
foreach(file IN LISTS files)
  cmake_path(GET file STEM name)
  file(READ ${file} text)
  string(APPEND entries "      BuiltIn{\"${name}\", R\"toml(${text})toml\"},\n")
endforeach()
configure_file(judge/format/built_in.cpp.in built_in.cpp @ONLY)
add_library(funseqset_formats STATIC EXCLUDE_FROM_ALL
  judge/format/consistency.cpp judge/format/format_file.cpp judge/format/input.cpp judge/format/limits.cpp
  judge/format/query.cpp judge/format/toml.cpp ${CMAKE_CURRENT_BINARY_DIR}/built_in.cpp)
target_link_libraries(funseqset_formats PUBLIC funseqset_cases)
target_include_directories(funseqset_formats SYSTEM PRIVATE ${FUNSEQSET_TOML_INCLUDE_DIR})
# A file is read once, and these compile far faster so.
target_compile_options(funseqset_formats PRIVATE $<$<CONFIG:Release>:-O0>)

add_library(funseqset_solutions STATIC EXCLUDE_FROM_ALL
  judge/case_edits.cpp judge/case_shrinker.cpp judge/engines.cpp judge/full_size.cpp judge/judging.cpp
  judge/solution.cpp)
target_link_libraries(funseqset_solutions PUBLIC funseqset_cases funseqset_subjects funseqset_engines)

foreach(library subjects cases formats solutions)
  set_target_properties(funseqset_${library} PROPERTIES UNITY_BUILD ${FUNSEQSET_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endforeach()

if(BUILD_TESTING)
  funseqset_tests(judge_tests LABELS tools LINK funseqset_formats funseqset_solutions FILES
    tests/formats_test:judges tests/format_file_test:judges tests/scaling_test:subjects)
  target_compile_definitions(judge_tests PRIVATE FUNSEQSET_CORPUS="${PROJECT_SOURCE_DIR}/corpus")
endif()

if(NOT FUNSEQSET_CLI)
  return()
endif()

add_library(funseqset_check OBJECT
  command/cases.cpp command/check.cpp command/check_input.cpp command/check_judge.cpp command/check_report.cpp
  command/check_scaling.cpp command/formats.cpp command/own_path.cpp)
target_link_libraries(funseqset_check PUBLIC funseqset_options funseqset_formats funseqset_solutions
                                      PRIVATE nlohmann_json::nlohmann_json)
target_compile_options(funseqset_check PRIVATE ${funseqset_brief})  # it waits for the subject
funseqset_compile_by_folder(funseqset_check)
target_link_libraries(funseqset_cli PRIVATE funseqset_check)

# `check` finds the Python module from where it is itself, in a build as after an install. It puts that
# folder before the subject's own packages, so the folder holds nothing else. A second copy is where
# Debian's Python looks.
set(own_python_folder share/funseqset/python)
set(module ${PROJECT_SOURCE_DIR}/python/funseqset/_serve.py)
foreach(folder ${own_python_folder} lib/python3/dist-packages)
  configure_file(${module} ${PROJECT_BINARY_DIR}/${folder}/funseqset.py COPYONLY)
  if(FUNSEQSET_INSTALL)
    install(FILES ${module} RENAME funseqset.py DESTINATION ${folder} COMPONENT command)
  endif()
endforeach()
target_compile_definitions(funseqset_check PRIVATE FUNSEQSET_PYTHON_FOLDER="../${own_python_folder}")
