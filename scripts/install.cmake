# Install rules and the .deb. The components are library, suite and command.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/funseqset)
set(header_folder ${CMAKE_INSTALL_INCLUDEDIR}/funseqset)

file(WRITE ${PROJECT_BINARY_DIR}/funseqsetConfig.cmake [=[
include(${CMAKE_CURRENT_LIST_DIR}/library.cmake)
foreach(funseqset_part IN LISTS funseqset_FIND_COMPONENTS)
  if(funseqset_part MATCHES "^(library|suite)$" AND EXISTS ${CMAKE_CURRENT_LIST_DIR}/${funseqset_part}.cmake)
    include(${CMAKE_CURRENT_LIST_DIR}/${funseqset_part}.cmake)
    set(funseqset_${funseqset_part}_FOUND TRUE)
  elseif(funseqset_FIND_REQUIRED_${funseqset_part})
    set(funseqset_FOUND FALSE)
    set(funseqset_NOT_FOUND_MESSAGE "The component '${funseqset_part}' is not installed.")
  endif()
endforeach()
]=])
# Only the suite has compiled parts.
if(NOT FUNSEQSET_SUITE)
  set(word_size ARCH_INDEPENDENT)
endif()
write_basic_package_version_file(funseqsetConfigVersion.cmake COMPATIBILITY AnyNewerVersion ${word_size})

install(TARGETS funseqset EXPORT library)
install(EXPORT library NAMESPACE funseqset:: DESTINATION ${package_folder} COMPONENT library)
install(DIRECTORY src/funseqset/ DESTINATION ${header_folder} COMPONENT library)
install(FILES ${PROJECT_BINARY_DIR}/funseqsetConfig.cmake
              ${PROJECT_BINARY_DIR}/funseqsetConfigVersion.cmake
        DESTINATION ${package_folder} COMPONENT library)
install(FILES CHANGELOG.md LICENSE README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT library)

if(FUNSEQSET_SUITE)
  foreach(part oracle harness serve properties fuzz)
    set_target_properties(funseqset_${part} PROPERTIES EXPORT_NAME ${part})
    install(TARGETS funseqset_${part} EXPORT suite ARCHIVE COMPONENT suite)
  endforeach()
  install(EXPORT suite NAMESPACE funseqset:: DESTINATION ${package_folder} COMPONENT suite)
  install(DIRECTORY oracle harness DESTINATION ${header_folder} COMPONENT suite
          FILES_MATCHING PATTERN *.hpp PATTERN engines EXCLUDE PATTERN proof EXCLUDE PATTERN tests EXCLUDE)
  install(FILES properties/forest_tests.hpp properties/histories.hpp
          DESTINATION ${header_folder}/properties COMPONENT suite)
  install(FILES fuzz/forest_target.hpp DESTINATION ${header_folder}/fuzz COMPONENT suite)
  install(FILES fuzz/common/apart.hpp fuzz/common/child.hpp fuzz/common/examiner.hpp fuzz/common/own_class.hpp
          DESTINATION ${header_folder}/fuzz/common COMPONENT suite)
  # The campaign finds its modules from where it is, as it does in a checkout.
  install(PROGRAMS fuzz/campaign/funseqset-fuzz DESTINATION bin COMPONENT suite)
  install(DIRECTORY fuzz/campaign DESTINATION share/funseqset COMPONENT suite FILES_MATCHING
          PATTERN *.py PATTERN planted.py EXCLUDE PATTERN tests EXCLUDE PATTERN __pycache__ EXCLUDE)
  install(DIRECTORY fuzz/inputs DESTINATION ${header_folder}/fuzz COMPONENT suite FILES_MATCHING PATTERN *.hpp)
endif()
if(TARGET funseqset_cli)
  install(TARGETS funseqset_cli COMPONENT command)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The funseqset authors")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endif()
