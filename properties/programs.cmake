# Tests that count allocations have programs of their own, since they replace operator new.
funseqset_tests(paper_tests QUICK BRIEF FILES
  paper/finger_tree_test:finger-tree paper/annotation_test:laws paper/paper_forest_test:examples)

funseqset_tests(forest_tests QUICK BRIEF FILES
  forest/forest_test:examples forest/forest_laws_test:laws forest/spine_test:finger-tree)
funseqset_tests(forest_cost_tests LINK funseqset_allocations FILES
  forest/cost_test:cost forest/table_test:laws forest/memory_test:endurance
  forest/endurance_test:endurance)
funseqset_tests(geometry_tests FILES forest/geometry_test:swarm)

funseqset_tests(path_tests QUICK BRIEF FILES paths/path_forest_test:paths)
funseqset_tests(weight_tests BRIEF FILES paths/weights_test:types)

funseqset_tests(fold_tests QUICK BRIEF FILES folds/path_fold_test:folds)
funseqset_tests(fold_type_tests BRIEF FILES folds/fold_types_test:types)
funseqset_tests(fold_cost_tests LINK funseqset_allocations FILES folds/fold_cost_test:folds)

funseqset_tests(graph_tests QUICK BRIEF FILES graph/graph_test:graphs graph/screening_test:graphs)
funseqset_tests(outage_tests BRIEF LINK funseqset_allocations FILES graph/outage_test:graphs)
funseqset_tests(graph_cost_tests FILES graph/graph_cost_test:graphs)
funseqset_tests(boost_graph_tests BRIEF FILES graph/boost_graph_test:graphs)
target_include_directories(boost_graph_tests SYSTEM PRIVATE ${FUNSEQSET_BOOST_INCLUDE_DIR})

add_library(every_member OBJECT types/every_member.cpp)
target_link_libraries(every_member PRIVATE funseqset)
target_compile_options(every_member PRIVATE -O0)
funseqset_tests(concept_tests BRIEF LINK every_member FILES
  types/concepts_test:examples types/conversions_test:types)
funseqset_tests(type_matrix_tests BRIEF FILES types/exact_types_test:types types/rounding_types_test:types)
target_compile_definitions(type_matrix_tests PRIVATE FUNSEQSET_CORPUS="${PROJECT_SOURCE_DIR}/corpus")

funseqset_tests(engine_tests QUICK LINK funseqset_swarm funseqset_engines FILES
  engines/engine_laws_test:laws engines/state_machine_test:state-machine engines/profile_test:swarm
  engines/exhaustive_test:exhaustive engines/long_history_test:endurance)
funseqset_must_reach(HeavyReach.Properties heavy-swarm
  $<TARGET_FILE:engine_tests> --gtest_filter=Reach.*)
funseqset_tests(injection_tests BRIEF LINK funseqset_engines funseqset_allocations FILES
  engines/injection_test:injection)
funseqset_tests(thread_tests LINK funseqset_forest_engines funseqset_paper_engines funseqset_fold_engines
  FILES engines/thread_test:threads)
