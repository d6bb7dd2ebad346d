find_package(CLI11 2 QUIET)
if(NOT CLI11_FOUND)
  message(FATAL_ERROR "The command needs CLI11 (libcli11-dev). Without it, pass -DFUNSEQSET_CLI=OFF.")
endif()

add_executable(funseqset_cli
  check.cpp dot.cpp draw.cpp files.cpp fuzz_input.cpp generate.cpp main.cpp run.cpp verify.cpp)
funseqset_headers(funseqset_cli PRIVATE)
set_target_properties(funseqset_cli PROPERTIES OUTPUT_NAME funseqset)
target_compile_definitions(funseqset_cli PRIVATE FUNSEQSET_VERSION="${PROJECT_VERSION}")
target_link_libraries(funseqset_cli PRIVATE funseqset_engines funseqset_subjects CLI11::CLI11)
