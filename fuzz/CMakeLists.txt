# The fuzz target for users' own forests, and how it reads its inputs.
add_library(funseqset_fuzz STATIC inputs/fuzz_codec.cpp inputs/fuzz_words.cpp inputs/trace_input.cpp)
add_library(funseqset::fuzz ALIAS funseqset_fuzz)
target_link_libraries(funseqset_fuzz PUBLIC funseqset_harness)
funseqset_compile_by_folder(funseqset_fuzz)

# Tests of our own engines from a fuzzer's bytes. Whatever links it can make an allocation fail.
add_library(funseqset_swarm STATIC EXCLUDE_FROM_ALL swarm/apart.cpp swarm/explain.cpp swarm/profile.cpp)
add_library(funseqset_failing_new OBJECT EXCLUDE_FROM_ALL swarm/failing_new.cpp)
target_link_libraries(funseqset_failing_new PRIVATE funseqset_serve)
target_link_libraries(funseqset_swarm PUBLIC funseqset_fuzz INTERFACE $<TARGET_OBJECTS:funseqset_failing_new>)
add_dependencies(funseqset_swarm funseqset_failing_new)
funseqset_compile_by_folder(funseqset_swarm)
target_compile_options(funseqset_swarm PRIVATE ${funseqset_brief})

if(BUILD_TESTING)
  funseqset_tests(fuzz_tests BRIEF LABELS suite quick LINK funseqset_swarm funseqset_engines FILES
    tests/codec_test:harness tests/drill_test:harness tests/trace_input_test:harness)
endif()
