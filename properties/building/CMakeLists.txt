# What compilers and linkers make of the library.
add_library(hidden_library SHARED hidden_library.cpp)
target_link_libraries(hidden_library PUBLIC funseqset)
add_executable(hidden_caller hidden_caller.cpp)
target_link_libraries(hidden_caller PRIVATE hidden_library)
set_target_properties(hidden_library hidden_caller PROPERTIES CXX_VISIBILITY_PRESET hidden)
funseqset_test(Building.ErrorsCrossSharedLibraries LABELS library building COMMAND hidden_caller)

# They are never built. This tells clang-tidy how they would be.
add_library(diagnosed OBJECT EXCLUDE_FROM_ALL badly_served.cpp diagnosed.cpp)
target_link_libraries(diagnosed PRIVATE funseqset_serve)

set(first_error_only -ferror-limit=1)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set(first_error_only -fmax-errors=1)
endif()
function(funseqset_diagnosed source mistake message)
  funseqset_test(Building.${mistake} LABELS library building PRINTS "${message}"
    COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -Wconversion -fsyntax-only ${first_error_only} -D${mistake}
            -I${PROJECT_SOURCE_DIR} -I${PROJECT_SOURCE_DIR}/src ${CMAKE_CURRENT_SOURCE_DIR}/${source}.cpp)
endfunction()

funseqset_diagnosed(diagnosed UNBOUNDED "error[^\n]*need a greatest and a least")
funseqset_diagnosed(diagnosed DANGLING "error[^\n]*convert|error[^\n]*no viable conversion")
funseqset_diagnosed(badly_served MISSING_MEMBER "error[^\n]*path-min needs a public member path_min.u, v.")
funseqset_diagnosed(badly_served MISSPELT_OPERATION "error[^\n]*NoOperationIsNamed[^\n]*path_min")
funseqset_diagnosed(badly_served OTHER_CUT "error[^\n]*cut is private or has other types.* cut.u, v.")
# The compiler goes on after each of these, so one run shows them all.
set(six "from_edges has other.*batch_cut has other.*check_invariants has other.*funseqset_check is private.*\
funseqset_max_vertices has another.*than funseqset_reports")
set(isolate "isolate is private or has other types")
funseqset_test(Building.OtherTypes LABELS suite building
  PRINTS "${six}.*${isolate}|${isolate}.*${six}"
  COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -fsyntax-only -DOTHER_TYPES -I${PROJECT_SOURCE_DIR}
          -I${PROJECT_SOURCE_DIR}/src ${CMAKE_CURRENT_SOURCE_DIR}/badly_served.cpp)
funseqset_diagnosed(badly_served NO_UNDOING "error[^\n]*snapshot.. and rollback.mark.")
