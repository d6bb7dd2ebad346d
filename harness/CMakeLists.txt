add_library(funseqset_harness STATIC
  language/case_player.cpp language/case_reader.cpp language/case_text.cpp language/case_trace.cpp
  language/format.cpp language/guess.cpp language/line_reader.cpp language/trace_reader.cpp
  language/trace_writer.cpp
  generate/campaign.cpp generate/cases.cpp generate/fuzz_codec.cpp generate/fuzz_words.cpp
  generate/generator.cpp generate/given_edges.cpp generate/network.cpp generate/random_case.cpp
  generate/sketch.cpp generate/trace_state.cpp generate/small_cases.cpp generate/test_builder.cpp
  generate/test_maker.cpp generate/workloads.cpp
  lockstep/fixed_tree_engine.cpp lockstep/lockstep.cpp lockstep/oracle_engine.cpp lockstep/player.cpp
  lockstep/referee.cpp lockstep/reference_engine.cpp lockstep/report.cpp
  shrink/edits.cpp shrink/reproducer.cpp shrink/shrinker.cpp)
add_library(funseqset::harness ALIAS funseqset_harness)
target_link_libraries(funseqset_harness PUBLIC funseqset_oracle)
funseqset_compile_by_folder(funseqset_harness)

if(FUNSEQSET_TOML_INCLUDE_DIR)
  add_subdirectory(formats)
endif()

# The `main` for users' own classes, which links nothing.
add_library(funseqset_serve INTERFACE)
add_library(funseqset::serve ALIAS funseqset_serve)
target_link_libraries(funseqset_serve INTERFACE funseqset)
target_include_directories(funseqset_serve INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)

# Our own engines, in two halves that compile side by side. The tests of threads need only the first.
add_library(funseqset_first_engines STATIC EXCLUDE_FROM_ALL
  lockstep/fold_engines.cpp lockstep/forest_engines.cpp lockstep/paper_engines.cpp)
add_library(funseqset_engines STATIC EXCLUDE_FROM_ALL
  lockstep/graph_engines.cpp lockstep/path_engines.cpp)
target_link_libraries(funseqset_first_engines PUBLIC funseqset_harness)
target_link_libraries(funseqset_engines PUBLIC funseqset_first_engines)
foreach(half funseqset_first_engines funseqset_engines)
  funseqset_compile_by_folder(${half})
  target_compile_definitions(${half} PRIVATE FUNSEQSET_NO_FORCED_INLINING)
  # Only the tests run them for long enough to repay the time that -O2 takes.
  if(NOT BUILD_TESTING)
    target_compile_options(${half} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endforeach()

# Other people's programs.
add_library(funseqset_subjects STATIC EXCLUDE_FROM_ALL
  subject/bans.cpp subject/expectation.cpp subject/families.cpp subject/full_size.cpp
  subject/hints.cpp subject/hunt.cpp subject/launcher.cpp subject/minimise.cpp subject/process.cpp
  subject/scaling.cpp subject/testable.cpp subject/subject.cpp subject/untested.cpp)
find_package(Threads REQUIRED)
target_link_libraries(funseqset_subjects PUBLIC funseqset_harness Threads::Threads)
funseqset_compile_by_folder(funseqset_subjects)
target_compile_options(funseqset_subjects PRIVATE $<$<CONFIG:Release>:-O1>)  # they mostly wait
