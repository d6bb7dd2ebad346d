cmake_minimum_required(VERSION 3.22)
project(funseqset VERSION 0.5.0 LANGUAGES CXX
        DESCRIPTION "A persistent Euler-tour forest, and a suite that finds faults in dynamic forests")

if((CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 11) OR
   (CMAKE_CXX_COMPILER_ID MATCHES "^(Apple)?Clang$" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 16))
  message(FATAL_ERROR "funseqset needs g++ 11, clang 16 or Xcode 16, or later, and this is "
    "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}. Set CXX to another compiler.")
endif()

include(CMakeDependentOption)
include(GNUInstallDirs)

option(FUNSEQSET_SUITE "Build the oracle, the harness and the macros (needs Boost.Graph)" ${PROJECT_IS_TOP_LEVEL})
cmake_dependent_option(FUNSEQSET_CLI "Build the funseqset command (needs CLI11)"
                       ${PROJECT_IS_TOP_LEVEL} FUNSEQSET_SUITE OFF)
cmake_dependent_option(FUNSEQSET_CHECK "Build check and its judges (needs toml++ and nlohmann/json)"
                       "${FUNSEQSET_CLI}" FUNSEQSET_SUITE OFF)
option(FUNSEQSET_BENCHMARKS "Build the benchmarks (needs Google Benchmark)" OFF)
option(FUNSEQSET_WERROR "Treat warnings in our own code as errors" OFF)
option(FUNSEQSET_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})
option(FUNSEQSET_REACH_MARKS "Count reach marks without tests too, so that adding those compiles nothing again" OFF)
set(FUNSEQSET_FUZZING_ENGINE "" CACHE STRING
    "Link flags of a fuzzing engine. Without one, the fuzz targets only replay files")

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests (needs GoogleTest and RapidCheck)" ON)
  enable_testing()
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
else()
  set(BUILD_TESTING OFF)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

add_library(funseqset INTERFACE)
add_library(funseqset::funseqset ALIAS funseqset)
target_compile_features(funseqset INTERFACE cxx_std_20)
target_include_directories(funseqset INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>
                                               $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${FUNSEQSET_WERROR}>:-Werror>)
endif()
# g++ 12 sees impossible overlaps in std::string's operator+ (GCC bug 105329).
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)
endif()

# For code that runs for less time than optimising it would take. g++ is no quicker at -O0 than at -Og.
set(funseqset_brief "")
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=address|-fcoverage-mapping" AND NOT FUNSEQSET_FUZZING_ENGINE)
  set(funseqset_brief -O0)
elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  set(funseqset_brief $<$<CONFIG:Release>:-Og>)
endif()

# The suite exists to test the library, so it has the library's assertions on.
add_compile_definitions(FUNSEQSET_ASSERTIONS)
if(BUILD_TESTING OR FUNSEQSET_FUZZING_ENGINE OR FUNSEQSET_REACH_MARKS)
  add_compile_definitions(FUNSEQSET_REACH_MARKS)
endif()

# A small file spends most of its time on templates that its neighbours need too. So these targets
# compile the files of each folder as one, and no two files of a folder may have a private name in common.
option(FUNSEQSET_UNITY "Compile the files of each folder of the suite together" ON)
function(funseqset_compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${FUNSEQSET_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER "${folder}_all" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Without the tests, a missing dependency costs only the part that needs it.
macro(funseqset_drop part dependency)
  if(BUILD_TESTING)
    message(FATAL_ERROR "${dependency} was not found. Install it, or pass -DBUILD_TESTING=OFF.")
  endif()
  message(WARNING "${dependency} was not found, so ${part} is off.")
  set(${part} OFF)
endmacro()

# The sharing checker uses std::pmr, which macOS has from version 14.
if(FUNSEQSET_SUITE AND CMAKE_OSX_DEPLOYMENT_TARGET AND CMAKE_OSX_DEPLOYMENT_TARGET VERSION_LESS 14)
  message(FATAL_ERROR "The suite needs macOS 14, and the target is ${CMAKE_OSX_DEPLOYMENT_TARGET}. "
    "Raise CMAKE_OSX_DEPLOYMENT_TARGET, or pass -DFUNSEQSET_SUITE=OFF for the library alone.")
endif()
if(FUNSEQSET_SUITE)
  find_path(FUNSEQSET_BOOST_INCLUDE_DIR boost/graph/adjacency_list.hpp)
  if(NOT FUNSEQSET_BOOST_INCLUDE_DIR)
    funseqset_drop(FUNSEQSET_SUITE "Boost.Graph (libboost-graph-dev)")
  endif()
endif()
if(FUNSEQSET_SUITE AND FUNSEQSET_CLI)
  find_package(CLI11 2 QUIET)
  if(NOT CLI11_FOUND)
    funseqset_drop(FUNSEQSET_CLI "CLI11 (libcli11-dev)")
  endif()
endif()
if(FUNSEQSET_SUITE AND FUNSEQSET_CHECK)
  find_path(FUNSEQSET_TOML_INCLUDE_DIR toml++/toml.h)
  if(NOT FUNSEQSET_TOML_INCLUDE_DIR)
    funseqset_drop(FUNSEQSET_CHECK "toml++ (libtomlplusplus-dev)")
  endif()
endif()
if(FUNSEQSET_SUITE AND FUNSEQSET_CHECK AND FUNSEQSET_CLI)
  find_package(nlohmann_json 3.9 QUIET)
  if(NOT nlohmann_json_FOUND)
    funseqset_drop(FUNSEQSET_CHECK "nlohmann/json (nlohmann-json3-dev)")
  endif()
endif()

if(FUNSEQSET_SUITE)
  # The suite is hardly faster at -O2 or -O3, and takes far longer to build.
  add_compile_options($<$<CONFIG:Release>:-O1>)
  if(BUILD_TESTING)
    include(properties/support/tests.cmake)
  endif()
  foreach(house oracle harness properties fuzz tools bench)
    add_subdirectory(${house})
  endforeach()
  if(BUILD_TESTING OR FUNSEQSET_FUZZING_ENGINE)
    add_subdirectory(fuzz/targets)  # last, since two of them fuzz the judges' readers
  endif()
endif()

if(FUNSEQSET_INSTALL)
  include(scripts/install.cmake)
endif()
