add_library(funseqset_harness STATIC
  language/guess.cpp language/line_reader.cpp language/text.cpp language/trace_reader.cpp
  language/trace_writer.cpp
  generate/generator.cpp generate/generator_drills.cpp generate/generator_runs.cpp generate/histories.cpp
  generate/network.cpp generate/plans.cpp generate/small_cases.cpp generate/testable.cpp
  generate/topology.cpp generate/trace_state.cpp generate/trace_stream.cpp adapter/untested.cpp
  runner/costs.cpp runner/drills.cpp runner/fixed_tree_engine.cpp runner/lockstep.cpp
  runner/oracle_engine.cpp runner/player.cpp runner/referee.cpp runner/reference_engine.cpp
  runner/report.cpp runner/whole_calls.cpp shrink/edits.cpp shrink/reproducer.cpp shrink/shrinker.cpp)
add_library(funseqset::harness ALIAS funseqset_harness)
target_link_libraries(funseqset_harness PUBLIC funseqset_oracle)
target_include_directories(funseqset_harness SYSTEM PRIVATE ${FUNSEQSET_BOOST_INCLUDE_DIR})
set_target_properties(funseqset_harness PROPERTIES UNITY_BUILD ${FUNSEQSET_UNITY} UNITY_BUILD_BATCH_SIZE 0)

# The `main` for users' own classes, which links nothing.
add_library(funseqset_serve INTERFACE)
add_library(funseqset::serve ALIAS funseqset_serve)
target_link_libraries(funseqset_serve INTERFACE funseqset)
target_include_directories(funseqset_serve INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)

# Our own engines. Each structure's are a library, so that a fuzz target builds only those that it runs.
add_library(funseqset_engines INTERFACE)
foreach(structure graph path forest fold paper)
  set(library funseqset_${structure}_engines)
  add_library(${library} STATIC EXCLUDE_FROM_ALL engines/${structure}_engines.cpp)
  target_link_libraries(${library} PUBLIC funseqset_harness)
  target_compile_definitions(${library} PRIVATE FUNSEQSET_NO_FORCED_INLINING)
  target_link_libraries(funseqset_engines INTERFACE ${library})
endforeach()
# `run` and `check` choose none of these, and scripts/verify waits for them all.
foreach(structure graph path forest)
  target_sources(funseqset_${structure}_engines PRIVATE engines/more_${structure}_engines.cpp)
endforeach()
foreach(file more_graph more_path more_forest fold paper)
  set_source_files_properties(engines/${file}_engines.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-Og>)
endforeach()

if(BUILD_TESTING)
  funseqset_tests(runner_tests BRIEF LABELS suite quick LINK funseqset_engines FILES
    tests/lockstep_test:harness tests/trace_test:harness)
  funseqset_tests(generator_tests LABELS suite FILES tests/census_test:swarm tests/generator_test:swarm)
  funseqset_tests(adapter_tests BRIEF LABELS suite LINK funseqset_fuzz FILES
    tests/adapter_test:adapter tests/whole_calls_test:adapter)
endif()
