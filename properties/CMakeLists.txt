# The properties for users' own forests. Users bring GoogleTest and RapidCheck themselves.
add_library(funseqset_properties INTERFACE)
add_library(funseqset::properties ALIAS funseqset_properties)
target_link_libraries(funseqset_properties INTERFACE funseqset_fuzz)

if(NOT BUILD_TESTING)
  return()
endif()

# Tests that count allocations have programs of their own, since this replaces operator new.
add_library(funseqset_allocations OBJECT support/allocations.cpp)
target_link_libraries(funseqset_allocations PRIVATE funseqset_properties)

funseqset_tests(engine_tests LABELS library quick LINK funseqset_swarm funseqset_engines WITHOUT Reach FILES
  engines/engine_laws_test:laws engines/state_machine_test:state-machine engines/generated_test:swarm
  engines/profile_test:swarm engines/exhaustive_test:exhaustive engines/long_history_test:endurance)
funseqset_test(HeavyReach.Properties LABELS library heavy swarm NEEDS engine_tests
  COMMAND ${funseqset_must_reach} $<TARGET_FILE:engine_tests> --gtest_filter=Reach.*)
funseqset_tests(injection_tests BRIEF LABELS library LINK funseqset_engines funseqset_allocations FILES
  engines/injection_test:injection)
funseqset_tests(thread_tests LABELS library FILES engines/thread_test:threads
  LINK funseqset_forest_engines funseqset_paper_engines funseqset_fold_engines)

funseqset_tests(forest_tests BRIEF LABELS library quick FILES
  forest/forest_test:examples forest/forest_laws_test:laws forest/spine_test:finger-tree
  paths/path_forest_test:paths)
funseqset_tests(paper_tests BRIEF LABELS library quick FILES
  paper/finger_tree_test:finger-tree paper/annotation_test:laws paper/paper_forest_test:examples)
funseqset_tests(fold_tests BRIEF LABELS library quick FILES folds/path_fold_test:folds)
funseqset_tests(graph_tests BRIEF LABELS library quick FILES graph/graph_test:graphs graph/screening_test:graphs)

funseqset_tests(cost_tests LABELS library LINK funseqset_allocations FILES
  forest/cost_test:cost forest/table_test:laws forest/memory_test:endurance forest/endurance_test:endurance
  folds/fold_cost_test:cost graph/graph_cost_test:cost)
funseqset_tests(geometry_tests LABELS library FILES forest/geometry_test:geometry)
funseqset_tests(outage_tests BRIEF LABELS library LINK funseqset_allocations FILES
  graph/outage_test:graphs graph/boost_graph_test:graphs)
target_include_directories(outage_tests SYSTEM PRIVATE ${FUNSEQSET_BOOST_INCLUDE_DIR})

add_library(every_member OBJECT types/every_member.cpp)
target_link_libraries(every_member PRIVATE funseqset)
target_compile_options(every_member PRIVATE -O0)
funseqset_tests(concept_tests BRIEF LABELS library LINK every_member FILES
  types/concepts_test:examples types/conversions_test:types)
funseqset_tests(value_tests BRIEF LABELS library FILES
  paths/weights_test:types folds/fold_types_test:types folds/fold_extremes_test:types)
funseqset_tests(refusal_tests BRIEF LABELS library FILES
  types/narrowing_test:types types/overflow_test:types types/lifetimes_test:lifetimes)
target_include_directories(refusal_tests SYSTEM PRIVATE ${FUNSEQSET_BOOST_INCLUDE_DIR})
funseqset_tests(type_matrix_tests BRIEF LABELS library FILES
  types/exact_types_test:types types/rounding_types_test:types)
target_compile_definitions(type_matrix_tests PRIVATE FUNSEQSET_CORPUS="${PROJECT_SOURCE_DIR}/corpus")

add_subdirectory(documented)
add_subdirectory(optimised)
add_subdirectory(building)
add_subdirectory(interleaving)
