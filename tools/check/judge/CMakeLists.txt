# Judges' cases. Only the command, the tests and the fuzzers need them, and so toml++.
file(GLOB files CONFIGURE_DEPENDS format/built_in/*.toml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
set(entries "")
foreach(file IN LISTS files)
  cmake_path(GET file STEM name)
  file(READ ${file} text)
  string(APPEND entries "      BuiltIn{\"${name}\", R\"toml(${text})toml\"},\n")
endforeach()
configure_file(format/built_in.cpp.in built_in.cpp @ONLY)

add_library(funseqset_cases STATIC EXCLUDE_FROM_ALL
  case/case.cpp case/case_player.cpp case/case_reader.cpp case/format.cpp
  generate/cases.cpp generate/given_edges.cpp generate/random_case.cpp generate/valid_case.cpp
  generate/workload_test.cpp generate/workloads.cpp)
target_link_libraries(funseqset_cases PUBLIC funseqset_harness)

add_library(funseqset_formats STATIC EXCLUDE_FROM_ALL
  format/consistency.cpp format/format_file.cpp format/input.cpp format/limits.cpp format/query.cpp
  format/toml.cpp ${CMAKE_CURRENT_BINARY_DIR}/built_in.cpp)
target_link_libraries(funseqset_formats PUBLIC funseqset_cases)
target_include_directories(funseqset_formats SYSTEM PRIVATE ${FUNSEQSET_TOML_INCLUDE_DIR})
# A file is read once, and these compile far faster so.
target_compile_options(funseqset_formats PRIVATE $<$<CONFIG:Release>:-O0>)

add_library(funseqset_solutions STATIC EXCLUDE_FROM_ALL
  case_edits.cpp case_shrinker.cpp engines.cpp full_size.cpp judging.cpp solution.cpp)
target_link_libraries(funseqset_solutions PUBLIC funseqset_cases funseqset_subjects funseqset_engines)
target_compile_options(funseqset_solutions PRIVATE $<$<CONFIG:Release>:-O1>)

foreach(library cases formats solutions)
  funseqset_compile_by_folder(funseqset_${library})
endforeach()
