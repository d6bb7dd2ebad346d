# Every call that the manual shows, and the programs that it quotes.
funseqset_tests(documented_tests BRIEF LABELS library FILES
  forest_test:manual paths_test:manual folds_test:manual graph_test:manual paper_test:manual)
target_include_directories(documented_tests SYSTEM PRIVATE ${FUNSEQSET_BOOST_INCLUDE_DIR})
funseqset_tests(own_class_tests BRIEF LABELS suite FILES own_classes_test:adapter)
funseqset_test(Manual.EveryCallIsUsed LABELS library quick manual
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_coverage_of_manual.py)

foreach(example readme spanning_tree outages served my_forest_test my_forest_fuzz)
  add_executable(example_${example} ../../docs/examples/${example}.cpp)
  target_link_libraries(example_${example} PRIVATE funseqset_serve)
endforeach()
foreach(example readme spanning_tree outages)
  target_compile_options(example_${example} PRIVATE -O0)  # they run for an instant
endforeach()
target_link_libraries(example_my_forest_test PRIVATE funseqset_brief_test_main)
target_precompile_headers(example_my_forest_test REUSE_FROM funseqset_brief_test_main)
target_link_libraries(example_my_forest_fuzz PRIVATE funseqset_fuzzing_engine)
funseqset_test(Example.Readme LABELS library manual PRINTS "^0 1\n$" COMMAND example_readme)
funseqset_test(Example.SpanningTree LABELS library manual PRINTS "^8 5\n$" COMMAND example_spanning_tree)
funseqset_test(Example.Properties LABELS suite manual COMMAND example_my_forest_test)
# It takes the traces there as they are, and the other inputs as bytes.
funseqset_test(Example.FuzzTarget LABELS suite manual COMMAND example_my_forest_fuzz
  ${PROJECT_SOURCE_DIR}/corpus/swarm_paper ${PROJECT_SOURCE_DIR}/corpus/finger_tree)
