# The module `sparsefactor.so` and the preload library `libsparsefactor_singular.so`, parts of the project in cmake/.
# Each holds the static library, so it is one movable file.

if(NOT TARGET sparsefactor::static)
  message(FATAL_ERROR "Build the module with `cmake -S cmake -B build -DSPF_SINGULAR=ON`.")
endif()

enable_language(CXX)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SINGULAR Singular>=4.3)
if(NOT SINGULAR_FOUND)
  message(FATAL_ERROR "SPF_SINGULAR needs the headers of Singular 4.3 or later, and pkg-config did not find them. "
                      "Install them (libsingular4-dev on Debian), or add Singular.pc's folder to PKG_CONFIG_PATH.")
endif()

set(SPF_SINGULAR_DIR "${CMAKE_INSTALL_LIBEXECDIR}/singular/MOD" CACHE STRING "Where the module for Singular goes")

function(use_singular target)
  set_target_properties(${target} PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_compile_features(${target} PRIVATE cxx_std_17)
  target_include_directories(${target} SYSTEM PRIVATE ${SINGULAR_INCLUDE_DIRS})
  target_compile_options(${target} PRIVATE ${SINGULAR_CFLAGS_OTHER} $<$<CONFIG:>:-O2>)
  target_link_libraries(${target} PRIVATE sparsefactor::static)
  if(NOT APPLE)
    target_link_options(${target} PRIVATE "LINKER:--exclude-libs,ALL,--gc-sections,-z,nodelete,-z,noexecstack")
  endif()
endfunction()

add_library(sparsefactor_singular MODULE src/module.cpp)
set_target_properties(sparsefactor_singular PROPERTIES OUTPUT_NAME sparsefactor PREFIX "" SUFFIX ".so")
use_singular(sparsefactor_singular)

# Singular's and GMP's symbols come from the process that loads the module, so there is never a second copy of either.
if(APPLE)
  target_link_options(sparsefactor_singular PRIVATE "LINKER:-undefined,dynamic_lookup")
endif()

# Only ELF lets one library stand in for the functions of another.
if(NOT APPLE)
  add_library(sparsefactor_singular_preload SHARED preload/singclap.cpp)
  set_target_properties(sparsefactor_singular_preload PROPERTIES OUTPUT_NAME sparsefactor_singular)
  use_singular(sparsefactor_singular_preload)
  # It is loaded before Singular, and into programs that have none, so it may leave no symbol undefined.
  target_compile_definitions(sparsefactor_singular_preload PRIVATE SING_NDEBUG OM_NDEBUG)
  target_link_options(sparsefactor_singular_preload PRIVATE
    "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/preload/exports.map,--no-undefined,-z,relro,-z,now")
  # The first C++ library in a process serves all of it, and the host may bring a newer one than ours.
  include(CheckLinkerFlag)
  check_linker_flag(CXX -static-libstdc++ SPF_HAS_STATIC_LIBSTDCXX)
  if(SPF_HAS_STATIC_LIBSTDCXX)
    target_link_options(sparsefactor_singular_preload PRIVATE -static-libstdc++)
  endif()
  if(SPF_INSTALL)
    install(TARGETS sparsefactor_singular_preload)
  endif()
endif()

if(SPF_INSTALL)
  install(TARGETS sparsefactor_singular LIBRARY DESTINATION "${SPF_SINGULAR_DIR}")
  install(FILES LICENSE.md DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/sparsefactor" RENAME LICENSE-SINGULAR.md)
endif()
