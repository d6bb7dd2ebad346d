# The library as users compile it: at -O2, with its forced inlining, and without assertions or reach marks.
# It shares no precompiled header, and is left out of builds that instrument.
if(NOT CMAKE_BUILD_TYPE STREQUAL Release)
  return()
endif()
set_directory_properties(PROPERTIES COMPILE_DEFINITIONS "")
add_executable(optimised_tests optimised_test.cpp)
target_link_libraries(optimised_tests PRIVATE funseqset_swarm GTest::gtest_main)
target_compile_options(optimised_tests PRIVATE -O2)
foreach(structure Forest PaperForest WeightedForest PathFoldForest Graph)
  funseqset_test(Optimised.${structure} LABELS library optimised PRINTS "PASSED +. 1 test"
    COMMAND optimised_tests --gtest_filter=Optimised.${structure})
endforeach()
