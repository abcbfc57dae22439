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

# GNU ld and lld can drop unused code while they prelink. gold cannot, so the compiler is asked for one that can.
function(find_prelinker result)
  foreach(name IN ITEMS "" ld.bfd ld.lld)
    set(linker "${CMAKE_LINKER}")
    if(name)
      execute_process(COMMAND "${CMAKE_C_COMPILER}" -print-prog-name=${name}
        OUTPUT_VARIABLE linker OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    endif()
    execute_process(COMMAND "${linker}" --version OUTPUT_VARIABLE version ERROR_QUIET)
    if(version MATCHES "^GNU ld|LLD ")
      set(${result} "${linker}" PARENT_SCOPE)
      return()
    endif()
  endforeach()
  message(FATAL_ERROR "sparsefactor needs GNU ld or lld. Install one, or set CMAKE_LINKER to its path.")
endfunction()

if(APPLE)
  list(TRANSFORM functions PREPEND "_")
  list(TRANSFORM functions PREPEND "-Wl,-u," OUTPUT_VARIABLE roots)
  # Apple's linker must be told the processor, the system and its versions. The compiler knows how.
  separate_arguments(platform NATIVE_COMMAND "${CMAKE_C_COMPILER_ARG1} ${CMAKE_C_FLAGS}")
  list(FILTER platform EXCLUDE REGEX "^(-f|--coverage)")
  list(LENGTH CMAKE_OSX_ARCHITECTURES count)
  if(count GREATER 1)
    message(FATAL_ERROR "Cargo builds for one processor at a time. Build sparsefactor for each, and join them with lipo.")
  endif()
  if(CMAKE_C_COMPILER_TARGET)
    list(APPEND platform "--target=${CMAKE_C_COMPILER_TARGET}")
  endif()
  if(CMAKE_OSX_ARCHITECTURES)
    list(APPEND platform -arch "${CMAKE_OSX_ARCHITECTURES}")
  endif()
  if(CMAKE_OSX_DEPLOYMENT_TARGET)
    list(APPEND platform "${CMAKE_C_OSX_DEPLOYMENT_TARGET_FLAG}${CMAKE_OSX_DEPLOYMENT_TARGET}")
  endif()
  if(IS_DIRECTORY "${CMAKE_OSX_SYSROOT}")
    list(APPEND platform -isysroot "${CMAKE_OSX_SYSROOT}")
  endif()
  set(prelink COMMAND "${CMAKE_C_COMPILER}" ${platform} -r -nostdlib
    -Xlinker -exported_symbols_list -Xlinker "${exports}" ${roots} "${archive}" -o "${object}")
  set(system_libraries "")
  set(shared_options "LINKER:-dead_strip")
else()
  if(NOT CMAKE_OBJCOPY)
    message(FATAL_ERROR "sparsefactor needs objcopy. Install binutils, or set CMAKE_OBJCOPY to its path.")
  endif()
  find_prelinker(prelinker)
  # lld takes the processor and the ABI from an object file, and does not look into an archive for one. `retain` marks
  # the ABI as GNU's, without which gold misreads that flag on Rust's constructor and loses those of the host.
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/empty.c" CONTENT "__attribute__((used, retain)) static const char spf_empty = 0;\n")
  add_library(sparsefactor_empty OBJECT "${PROJECT_BINARY_DIR}/empty.c")
  set_target_properties(sparsefactor_empty PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
  target_compile_options(sparsefactor_empty PRIVATE -fno-lto -fno-sanitize=all -Wno-attributes)
  set(empty "$<TARGET_OBJECTS:sparsefactor_empty>")
  list(TRANSFORM functions PREPEND "--undefined=" OUTPUT_VARIABLE roots)
  # Section groups are dissolved: a later link would drop ours for a host's group of the same name.
  set(unwanted --remove-section=.group --remove-section=.llvmbc --remove-section=.llvmcmd)
  # The linker keeps the undefined symbols of code that it drops, and makes weak ones strong. A host's weak reference to
  # a function that its C library lacks would then fail to link. Rust's own names stay, for profilers and debuggers.
  list(APPEND unwanted --wildcard --strip-unneeded-symbol=* --strip-unneeded-symbol=!spf_*
    --strip-unneeded-symbol=!_ZN* --strip-unneeded-symbol=!_R*)
  if(SPF_CARGO_PROFILE STREQUAL "release")
    list(APPEND unwanted --strip-debug)
  endif()
  set(prelink
    COMMAND "${prelinker}" -r --gc-sections ${roots} "${empty}" "${archive}" -o "${object}.all"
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
if(TARGET sparsefactor_empty)
  add_dependencies(sparsefactor_object sparsefactor_empty)
endif()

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
