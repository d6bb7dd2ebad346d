add_library(funseqset_harness STATIC
  campaign.cpp fuzz_codec.cpp generator.cpp line_reader.cpp lockstep.cpp player.cpp referee.cpp
  report.cpp reproducer.cpp shrinker.cpp sketch.cpp small_cases.cpp trace_reader.cpp
  trace_writer.cpp)
funseqset_headers(funseqset_harness PUBLIC)
target_link_libraries(funseqset_harness PUBLIC funseqset_oracle)

add_library(funseqset_engines STATIC EXCLUDE_FROM_ALL forest_engines.cpp paper_engines.cpp)
target_link_libraries(funseqset_engines PUBLIC funseqset_harness)

# Other people's programs.
add_library(funseqset_subjects STATIC EXCLUDE_FROM_ALL hunt.cpp process.cpp scaling.cpp subject.cpp)
find_package(Threads REQUIRED)
target_link_libraries(funseqset_subjects PUBLIC funseqset_harness Threads::Threads)
