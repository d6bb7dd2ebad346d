add_library(funseqset_harness STATIC
  language/line_reader.cpp language/trace_reader.cpp language/trace_writer.cpp
  generate/campaign.cpp generate/fuzz_codec.cpp generate/generator.cpp generate/sketch.cpp
  generate/small_cases.cpp
  lockstep/lockstep.cpp lockstep/player.cpp lockstep/referee.cpp lockstep/report.cpp
  shrink/reproducer.cpp shrink/shrinker.cpp)
add_library(funseqset::harness ALIAS funseqset_harness)
target_link_libraries(funseqset_harness PUBLIC funseqset_oracle)

add_library(funseqset_engines STATIC EXCLUDE_FROM_ALL
  lockstep/forest_engines.cpp lockstep/paper_engines.cpp)
target_link_libraries(funseqset_engines PUBLIC funseqset_harness)

# Other people's programs.
add_library(funseqset_subjects STATIC EXCLUDE_FROM_ALL
  subject/hunt.cpp subject/process.cpp subject/scaling.cpp subject/subject.cpp)
find_package(Threads REQUIRED)
target_link_libraries(funseqset_subjects PUBLIC funseqset_harness Threads::Threads)
