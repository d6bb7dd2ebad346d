# Asks PROGRAM for its tests and their files, and writes them to OUT for ctest. Each gets the LABELS, and the
# topic that follows its file's name in TOPICS. tests.cmake runs this after each link.
cmake_minimum_required(VERSION 3.22)
execute_process(COMMAND ${CMAKE_COMMAND} -E env LLVM_PROFILE_FILE=/dev/null
                        ${PROGRAM} --gtest_list_tests --gtest_output=json:${OUT}.json
                OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
file(READ ${OUT}.json listing)

function(last_index_of json member)
  string(JSON count LENGTH "${json}" ${member})
  math(EXPR last "${count} - 1")
  set(last ${last} PARENT_SCOPE)
endfunction()

set(text "")
last_index_of("${listing}" testsuites)
foreach(i RANGE ${last})
  string(JSON tests GET "${listing}" testsuites ${i})
  string(JSON suite GET "${tests}" name)
  if(suite STREQUAL "${WITHOUT}")
    continue()
  endif()
  last_index_of("${tests}" testsuite)
  foreach(j RANGE ${last})
    string(JSON name GET "${tests}" testsuite ${j} name)
    string(JSON file GET "${tests}" testsuite ${j} file)
    cmake_path(GET file STEM stem)
    # A typed test stands in a header, and has the program's first topic.
    list(FIND TOPICS ${stem} place)
    if(file MATCHES "[.]hpp$")
      set(place 0)
    elseif(place LESS 0)
      message(FATAL_ERROR "${file} has no topic")
    endif()
    math(EXPR place "${place} + 1")
    list(GET TOPICS ${place} topic)
    set(labels ${LABELS} ${topic})
    set(cost 0)
    if(suite MATCHES "^Heavy")
      list(REMOVE_ITEM labels quick)
      list(APPEND labels heavy)
      set(cost 100)
    endif()
    string(APPEND text "add_test([[${suite}.${name}]] [[${PROGRAM}]] [[--gtest_filter=${suite}.${name}]])\n"
      "set_tests_properties([[${suite}.${name}]] PROPERTIES LABELS [[${labels}]] COST ${cost}\n"
      "  SKIP_REGULAR_EXPRESSION [=[\\[  SKIPPED \\]]=])\n")
  endforeach()
endforeach()
file(WRITE ${OUT} "${text}")
