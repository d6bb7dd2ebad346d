if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=thread")
  set(watching_orders ON)
  set(watch watch_orders.cpp)
else()
  set(watch watch_heap.cpp)
  set(heap funseqset_allocations)
endif()
add_library(funseqset_scheduler STATIC scheduler.cpp ${watch})
target_link_libraries(funseqset_scheduler PUBLIC funseqset_serve Threads::Threads)

function(funseqset_schedules name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE funseqset_scheduler ${heap})
endfunction()

funseqset_schedules(forest_schedules forest_schedules.cpp)
funseqset_schedules(graph_schedules graph_schedules.cpp)
funseqset_schedules(fold_schedules fold_schedules.cpp)
funseqset_test(Interleaving.Folds LABELS library interleaving COMMAND fold_schedules 1 1)
funseqset_test(Interleaving.Forest LABELS library interleaving COMMAND forest_schedules 1 1)
funseqset_test(Interleaving.Graph LABELS library interleaving COMMAND graph_schedules 1 1)
funseqset_test(HeavyInterleaving.Forest LABELS library heavy interleaving COMMAND forest_schedules 2 2)

# The same test, on a copy of one header in which a piece of text is wrong, must find the race.
# `report` is what it must then print.
function(funseqset_planted_race name header right wrong report)
  set(header funseqset/detail/storage/${header})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${header})
  file(READ ${PROJECT_SOURCE_DIR}/src/${header} sound)
  string(REPLACE "${right}" "${wrong}" planted "${sound}")
  if(planted STREQUAL sound)
    message(FATAL_ERROR "${header} no longer has the text for the race ${name}")
  endif()
  file(CONFIGURE OUTPUT ${name}/${header} CONTENT "@planted@" @ONLY)
  funseqset_schedules(race_${name} forest_schedules.cpp)
  target_include_directories(race_${name} BEFORE PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${name})
  target_compile_options(race_${name} PRIVATE -O0 -w)
  set_target_properties(race_${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  funseqset_test(PlantedRace.${name} LABELS library interleaving PRINTS "${report}" COMMAND race_${name} 1 1)
  set_tests_properties(PlantedRace.${name} PROPERTIES ENVIRONMENT TSAN_OPTIONS=halt_on_error=1)
endfunction()

# Each order that is stronger than relaxed, one step weaker.
if(watching_orders)
  set(race "ThreadSanitizer: data race")
  funseqset_planted_race(letting_go_does_not_release count.hpp order_acq_rel order_acquire ${race})
  funseqset_planted_race(last_owner_does_not_acquire count.hpp order_acq_rel order_release ${race})
  funseqset_planted_race(sole_owner_does_not_acquire count.hpp order_acquire order_relaxed ${race})
endif()
if(NOT CMAKE_BUILD_TYPE STREQUAL Release)
  return()
endif()

set(soon "found: [a-z ]+, with [01] preemptions")
set(preempted "found: [a-z ]+, with 1 preemptions")
funseqset_planted_race(missing_retain level.hpp "->base->count.retain()" "->base->count.unique()" ${soon})
funseqset_planted_race(write_to_a_lent_block versioned.hpp
  "member_ && members_->unique()" "members_->unique()" ${soon})
# An assertion would stop it before any schedule is tried.
target_compile_options(race_write_to_a_lent_block PRIVATE -UFUNSEQSET_ASSERTIONS)
funseqset_planted_race(early_uniqueness_test level.hpp
  "!block.get()->count.release()" "!(block.get()->count.unique() || (block.get()->count.release(), false))" ${preempted})
funseqset_planted_race(settled_twice versioned.hpp
  "!version.in_debt.exchange(false, std::memory_order_relaxed)" "(version.in_debt = false)" ${preempted})
