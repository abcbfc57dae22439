# The targets `sparsefactor::sparsefactor` and `sparsefactor::static`.
#
# Cargo's archive has thousands of global symbols, which clash with a host's other Rust code. It is prelinked into one
# object in which only the header's functions are global, and each library is that object.

set(header "${SPF_ROOT}/include/sparsefactor.h")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${header}")
file(STRINGS "${header}" declarations REGEX "^[a-z].*[ *]spf_[a-z0-9_]+\\(")
string(REGEX MATCHALL "spf_[a-z0-9_]+\\(" functions "${declarations}")
list(TRANSFORM functions REPLACE "\\(" "")

set(archive "${SPF_CARGO_OUTPUT}/libsparsefactor.a")
set(object "${PROJECT_BINARY_DIR}/sparsefactor.o")
set(exports "${PROJECT_BINARY_DIR}/exports.txt")

if(APPLE)
  list(TRANSFORM functions PREPEND "_")
  list(TRANSFORM functions PREPEND "-u;" OUTPUT_VARIABLE roots)
  set(prelink COMMAND "${CMAKE_LINKER}" -r -exported_symbols_list "${exports}" ${roots} "${archive}" -o "${object}")
  set(system_libraries "")
  set(shared_options "LINKER:-dead_strip")
else()
  if(NOT CMAKE_OBJCOPY)
    message(FATAL_ERROR "sparsefactor needs objcopy. Install binutils, or set CMAKE_OBJCOPY to its path.")
  endif()
  list(TRANSFORM functions PREPEND "--undefined=" OUTPUT_VARIABLE roots)
  set(unwanted --remove-section=.llvmbc --remove-section=.llvmcmd)
  # The linker keeps the undefined symbols of code that it drops, and makes weak ones strong. A host's weak reference to
  # a function that its C library lacks would then fail to link. Rust's own names stay, for profilers and debuggers.
  list(APPEND unwanted --wildcard --strip-unneeded-symbol=* --strip-unneeded-symbol=!spf_*
    --strip-unneeded-symbol=!_ZN* --strip-unneeded-symbol=!_R*)
  if(SPF_CARGO_PROFILE STREQUAL "release")
    list(APPEND unwanted --strip-debug)
  endif()
  # Section groups are dissolved: a later link would drop ours for a host's group of the same name.
  set(prelink
    COMMAND "${CMAKE_LINKER}" -r --gc-sections --force-group-allocation ${roots} "${archive}" -o "${object}.all"
    COMMAND "${CMAKE_OBJCOPY}" "--keep-global-symbols=${exports}" ${unwanted} "${object}.all" "${object}"
    COMMAND "${CMAKE_COMMAND}" -E rm "${object}.all")
  set(system_libraries m pthread ${CMAKE_DL_LIBS})
  # The library stays mapped after dlclose, since a freed context's threads may still be on their way out.
  set(shared_options
    "LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map"
    "LINKER:--as-needed,--gc-sections,--no-undefined,-z,nodelete,-z,noexecstack,-z,relro,-z,now")
endif()

list(JOIN functions "\n" lines)
file(CONFIGURE OUTPUT "${exports}" CONTENT "${lines}\n")

add_custom_command(OUTPUT "${object}" ${prelink}
  DEPENDS "${archive}" "${exports}"
  COMMENT "Prelinking sparsefactor"
  VERBATIM)
# Without a target of its own, a parallel build would make the object for both libraries at once.
add_custom_target(sparsefactor_object DEPENDS "${object}")
add_dependencies(sparsefactor_object sparsefactor_cargo)

add_library(sparsefactor_shared SHARED "${object}")
set_target_properties(sparsefactor_shared PROPERTIES
  EXPORT_NAME sparsefactor VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_link_options(sparsefactor_shared PRIVATE ${shared_options})
target_link_libraries(sparsefactor_shared PRIVATE ${system_libraries})
add_library(sparsefactor::sparsefactor ALIAS sparsefactor_shared)

add_library(sparsefactor_static STATIC "${object}")
set_target_properties(sparsefactor_static PROPERTIES EXPORT_NAME static)
target_link_libraries(sparsefactor_static INTERFACE ${system_libraries})
add_library(sparsefactor::static ALIAS sparsefactor_static)

foreach(library IN ITEMS sparsefactor_shared sparsefactor_static)
  add_dependencies(${library} sparsefactor_object)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME sparsefactor LINKER_LANGUAGE C)
  target_include_directories(${library} INTERFACE
    "$<BUILD_INTERFACE:${SPF_ROOT}/include>"
    "$<BUILD_INTERFACE:${SPF_ROOT}/bindings/cpp/include>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
endforeach()
