# The install rules. No installed file names the prefix, so the tree can be moved.

include(CMakePackageConfigHelpers)

install(TARGETS sparsefactor_shared sparsefactor_static EXPORT sparsefactor)
install(FILES "${SPF_ROOT}/include/sparsefactor.h" TYPE INCLUDE)
install(DIRECTORY "${SPF_ROOT}/bindings/cpp/include/" TYPE INCLUDE)
if(SPF_COMMAND)
  install(PROGRAMS "${SPF_CARGO_OUTPUT}/sparsefactor" TYPE BIN)
endif()

file(GLOB licences "${SPF_ROOT}/LICENSE*")
install(FILES ${licences} DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/sparsefactor")

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/sparsefactor")
install(EXPORT sparsefactor NAMESPACE sparsefactor:: FILE sparsefactor-targets.cmake DESTINATION "${package}")
write_basic_package_version_file(sparsefactor-config-version.cmake COMPATIBILITY SameMajorVersion)
configure_file(sparsefactor-config.cmake.in package/sparsefactor-config.cmake @ONLY)
install(FILES
  "${PROJECT_BINARY_DIR}/package/sparsefactor-config.cmake"
  "${PROJECT_BINARY_DIR}/sparsefactor-config-version.cmake"
  DESTINATION "${package}")

# A packager may give absolute directories, and then they stand as given.
if(IS_ABSOLUTE "${CMAKE_INSTALL_LIBDIR}")
  set(pc_prefix "${CMAKE_INSTALL_PREFIX}")
else()
  file(RELATIVE_PATH up "/${CMAKE_INSTALL_LIBDIR}/pkgconfig" "/")
  string(REGEX REPLACE "/$" "" pc_prefix "\${pcfiledir}/${up}")
endif()
set(pc_root "\${prefix}")
cmake_path(APPEND pc_root "${CMAKE_INSTALL_LIBDIR}" OUTPUT_VARIABLE pc_libdir)
cmake_path(APPEND pc_root "${CMAKE_INSTALL_INCLUDEDIR}" OUTPUT_VARIABLE pc_includedir)
list(TRANSFORM system_libraries PREPEND "-l" OUTPUT_VARIABLE pc_private)
list(JOIN pc_private " " pc_private)
configure_file(sparsefactor.pc.in package/sparsefactor.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/package/sparsefactor.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
