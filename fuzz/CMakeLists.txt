# What both macros stand on: inputs, processes that may crash, and the target for a user's class.
add_library(funseqset_fuzz STATIC inputs/fuzz_codec.cpp inputs/fuzz_words.cpp inputs/trace_input.cpp
  common/apart.cpp common/child.cpp common/explain.cpp common/feedback.cpp
  common/examiner.cpp common/own_class.cpp forest_target.cpp)
add_library(funseqset::fuzz ALIAS funseqset_fuzz)
target_link_libraries(funseqset_fuzz PUBLIC funseqset_harness)
funseqset_compile_by_folder(funseqset_fuzz)
target_compile_options(funseqset_fuzz PRIVATE ${funseqset_brief})

# What our own targets stand on. Whatever links it can make an allocation fail.
add_library(funseqset_failing_new OBJECT EXCLUDE_FROM_ALL common/failing_new.cpp)
target_link_libraries(funseqset_failing_new PRIVATE funseqset_serve)
add_library(funseqset_fuzz_common INTERFACE)
target_link_libraries(funseqset_fuzz_common INTERFACE funseqset_fuzz $<TARGET_OBJECTS:funseqset_failing_new>)
add_dependencies(funseqset_fuzz_common funseqset_failing_new)
# MemorySanitizer's own operator new is not weak, as those of the other sanitizers are.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=memory")
  target_link_options(funseqset_fuzz_common INTERFACE -fno-sanitize-link-c++-runtime)
endif()

# Histories for our own engines, and calls on the library itself, from a fuzzer's bytes.
add_library(funseqset_swarm STATIC EXCLUDE_FROM_ALL swarm/profile.cpp)
add_library(funseqset_calls STATIC EXCLUDE_FROM_ALL
  calls/records.cpp calls/run.cpp calls/seen.cpp calls/session.cpp
  calls/models/folds.cpp calls/models/forest.cpp calls/models/graph.cpp calls/models/network.cpp
  calls/models/numbers.cpp)
foreach(part swarm calls)
  target_link_libraries(funseqset_${part} PUBLIC funseqset_fuzz_common)
  target_compile_options(funseqset_${part} PRIVATE ${funseqset_brief})
  set_target_properties(funseqset_${part} PROPERTIES UNITY_BUILD ${FUNSEQSET_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endforeach()

# Coverage of the code under test guides a fuzzer. The oracle's would only slow and distract it, so it is
# turned off there even when the flags ask for it everywhere, as the hosted services' do.
set(unguided_parts oracle harness fuzz swarm calls failing_new)
set(unguided_parts ${unguided_parts} PARENT_SCOPE)
if(CMAKE_CXX_FLAGS MATCHES -fsanitize=fuzzer-no-link)
  foreach(part IN LISTS unguided_parts)
    target_compile_options(funseqset_${part} PRIVATE -fno-sanitize=fuzzer-no-link)
  endforeach()
endif()

if(BUILD_TESTING)
  funseqset_tests(fuzz_tests BRIEF LABELS suite quick LINK funseqset_swarm funseqset_engines FILES
    tests/codec_test:harness tests/drill_test:harness tests/trace_input_test:harness)
  funseqset_tests(session_tests BRIEF LABELS suite LINK funseqset_calls FILES tests/session_test:harness)
endif()
